using PermPS.Numerics;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Questions;

/// <summary>Repeated runs of several methods on one matrix, held against its true value.</summary>
internal sealed class Comparison
{
    /// <summary>The longest that finding the true value may add.</summary>
    private const double TruthSeconds = 30;

    /// <summary>A run's forecast for the threads. They are all alike, and worth a thread.</summary>
    private const double RunSeconds = 1;

    private readonly Matrix matrix;
    private readonly PermanentOptions[] settings;
    private readonly int repeat;
    private readonly RunSetup setup;
    private readonly WorkContext context;

    /// <summary>The first run of each setting is planned at once, for the forecast, and kept until its turn.</summary>
    private readonly Solver[] firstRuns;

    /// <summary>Refuses at once a comparison that would take too long.</summary>
    public Comparison(Matrix matrix, PermanentOptions[] settings, int repeat, RunSetup setup)
    {
        this.matrix = matrix;
        this.settings = settings;
        this.repeat = repeat;
        this.setup = setup;
        context = new WorkContext(setup);
        firstRuns = Array.ConvertAll(settings, options => Plan(options, run: 0));
        double seconds = repeat * firstRuns.Sum(solver => solver.Seconds);
        Refuse.IfTooLong(seconds, "This comparison", "Lower -Particles or -Repeat", settings[0].Force);
    }

    /// <summary>The exact value, where it is real and affordable.</summary>
    public WideNumber? FindTruth()
    {
        var exactly = new PermanentOptions { Method = PermanentMethod.Exact, TimeLimit = TruthSeconds };
        try
        {
            return matrix.IsComplex ? null : Solver.Solve(matrix, exactly, setup).Answer.Value;
        }
        catch (RefusalException)
        {
            return null;
        }
    }

    /// <summary>One row for each setting, as soon as it is measured.</summary>
    public IEnumerable<EstimatorComparison> Measure(WideNumber? truth)
    {
        foreach ((PermanentOptions options, Solver first) in settings.Zip(firstRuns))
        {
            var runs = new PermanentResult[repeat];
            context.Begin($"{options.Method} with {options.Particles} particles");
            context.ForEach(
                repeat,
                _ => RunSeconds,
                run => runs[run] = (run == 0 ? first : Plan(options, run)).Solve()
            );
            yield return Summarise(options, runs, truth);
        }
    }

    private static EstimatorComparison Summarise(PermanentOptions options, PermanentResult[] runs, WideNumber? truth)
    {
        WideComplex sum = runs.Aggregate(default(WideComplex), (total, run) => total + run.Answer.Complex);
        WideComplex mean = sum * (1.0 / runs.Length);
        WideNumber scale = truth is { IsZero: false } nonZero ? nonZero.Magnitude : mean.Magnitude;
        var row = new EstimatorComparison
        {
            Name = runs[0].Name,
            Method = options.Method,
            Particles = options.Particles ?? 0,
            Mean = mean.Imaginary.IsZero ? mean.Real.Box() : mean.Box(),
            RelativeVariance = MeanSquare(mean),
            ReliableShare = runs.Average(run => run.IsReliable ? 1.0 : 0),
            SecondsPerRun = runs.Select(run => run.Elapsed.TotalSeconds).Order().ElementAt((runs.Length - 1) / 2),
            Repeat = runs.Length,
            Seed = options.Seed,
        };
        if (truth is { } known)
        {
            row.Expected = known.Box();
            row.RelativeBias = mean.Real == known ? 0 : (double)((mean.Real - known) / scale);
            row.RelativeMse = MeanSquare(new WideComplex(known, 0));
            row.Coverage = runs.Average(run => run.Allows(new WideComplex(known, 0)) ? 1.0 : 0);
        }

        return row;

        double MeanSquare(WideComplex centre) =>
            runs.Select(run => (run.Answer.Complex - centre).Magnitude)
                .Average(distance => distance.IsZero ? 0 : (double)(distance / scale).Pow(2));
    }

    /// <summary>The comparison as a whole is checked for its length, so a single run is not.</summary>
    private Solver Plan(PermanentOptions options, int run) =>
        new(matrix, options with { Seed = unchecked(options.Seed + run), Force = true }, setup.Within(context));
}
