using PermPS.Numerics;
using PermPS.Plan;
using PermPS.Questions;
using PermPS.Run;
using PermPS.Work;

namespace PermPS;

/// <summary>How one method did with one number of particles, over repeated runs. Figures are relative to <see cref="Expected"/>.</summary>
public sealed class EstimatorComparison
{
    private EstimatorComparison(PermanentOptions options, PermanentResult[] runs, WideNumber? expected)
    {
        (Name, Method, Particles, Repeat, Seed) = (
            runs[0].Name,
            options.Method,
            options.Particles ?? 0,
            runs.Length,
            options.Seed
        );
        WideComplex mean =
            runs.Aggregate(default(WideComplex), (sum, run) => sum + run.Answer.Complex) * (1.0 / runs.Length);
        WideNumber scale = expected is { IsZero: false } known ? known.Magnitude : mean.Magnitude;
        double MeanSquare(WideComplex centre) =>
            runs.Average(run =>
                run.Answer.Complex == centre ? 0 : (double)((run.Answer.Complex - centre).Magnitude / scale).Pow(2)
            );

        Mean = mean.Imaginary.IsZero ? mean.Real.Box() : mean.Box();
        RelativeVariance = MeanSquare(mean);
        SecondsPerRun = runs.Select(run => run.Elapsed.TotalSeconds).Order().ElementAt((runs.Length - 1) / 2);
        ReliableShare = runs.Average(run => run.IsReliable ? 1.0 : 0);
        if (expected is { } truth)
        {
            Expected = truth.Box();
            RelativeBias = mean.Real == truth ? 0 : (double)((mean.Real - truth) / scale);
            RelativeMse = MeanSquare(new WideComplex(truth, 0));
            Coverage = runs.Average(run => run.Allows(new WideComplex(truth, 0)) ? 1.0 : 0);
        }
    }

    public string? Name { get; }

    public PermanentMethod Method { get; }

    public int Particles { get; }

    public object Mean { get; }

    /// <summary>The true value, if it is known. Without it there is no bias, squared error or coverage.</summary>
    public object? Expected { get; }

    public double? RelativeBias { get; }

    /// <summary>The mean squared distance from <see cref="Mean"/>. Without a true value it is relative to the mean.</summary>
    public double RelativeVariance { get; }

    /// <summary>The squared bias plus the variance. This is what the paper's tables call relative variance.</summary>
    public double? RelativeMse { get; }

    /// <summary>The share of runs whose interval held the true value.</summary>
    public double? Coverage { get; }

    /// <summary>The share of runs that called themselves reliable.</summary>
    public double ReliableShare { get; }

    /// <summary>On one thread. It is the median, as the first run also compiles its kernels.</summary>
    public double SecondsPerRun { get; }

    public int Repeat { get; }

    /// <summary>The runs have this seed and those after it.</summary>
    public long Seed { get; }

    /// <summary>The exact value, where it is real and affordable.</summary>
    internal static WideNumber? Truth(Matrix matrix, RunContext context)
    {
        try
        {
            return matrix.IsComplex
                ? null
                : Solver
                    .Solve(matrix, new PermanentOptions { Method = PermanentMethod.Exact, TimeLimit = 30 }, context)
                    .Answer.Value;
        }
        catch (RefusalException)
        {
            context.StopAfter(null);
            return null;
        }
    }

    internal static double Forecast(Matrix matrix, PermanentOptions options, RunContext context)
    {
        var planner = new Planner(new Problem(matrix, options with { Force = true }), context);
        planner.Run();
        return planner.Plans.Sum(plan => double.IsFinite(plan!.Seconds) ? plan.Seconds : 0);
    }

    internal static EstimatorComparison Measure(
        Matrix matrix,
        PermanentOptions options,
        int repeat,
        WideNumber? expected,
        RunContext context
    )
    {
        var runs = new PermanentResult[repeat];
        context.Begin($"{options.Method} with {options.Particles} particles");
        context.ForEach(
            repeat,
            _ => 1,
            run =>
                runs[run] = Solver.Solve(
                    matrix,
                    options with
                    {
                        Seed = unchecked(options.Seed + run),
                    },
                    context.Nested()
                )
        );
        return new EstimatorComparison(options, runs, expected);
    }
}
