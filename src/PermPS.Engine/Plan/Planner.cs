using PermPS.Bounds;
using PermPS.Methods.AdaptiveSmc;
using PermPS.Methods.Frontier;
using PermPS.Methods.Gurvits;
using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Plan;

/// <summary>Gives each block its method. Every decision rests on operation counts, so a seed repeats it on any machine.</summary>
internal sealed class Planner(Problem problem, RunContext context)
{
    /// <summary>Auto computes a block exactly when that is forecast to take no longer.</summary>
    private const double ExactSeconds = 10;

    /// <summary>With -Particles alone, larger blocks go to FrontierSmc or Guided.</summary>
    private const int LargestAdaptive = 64;

    private const int FrontierIslands = 20;

    private readonly PermanentOptions options = problem.Options;
    private double spent;

    /// <summary>By block. Null where time ran out first.</summary>
    public BlockPlan?[] Plans { get; } = new BlockPlan?[problem.Blocks.Count];

    public void Run()
    {
        List<int> open = [];
        for (int b = 0; b < Plans.Length; b++)
        {
            if (problem.Blocks[b].Size == 1)
            {
                Plans[b] = new SingleEntryPlan(problem.Blocks[b]);
            }
            else
            {
                open.Add(b);
            }
        }

        open.Sort(
            (x, y) =>
                problem.Blocks[x].Size != problem.Blocks[y].Size
                    ? problem.Blocks[x].Size - problem.Blocks[y].Size
                    : x - y
        );
        if (options.Method == PermanentMethod.Exact)
        {
            open.ForEach(Insist);
            return;
        }

        if (options.Chooses)
        {
            open.RemoveAll(TryExact);
        }

        Estimate(open);
    }

    private void Insist(int b)
    {
        var choice = new ExactChoice(problem, b, context);
        double? limit = options.IsResumable ? null : options.TimeLimit;
        BlockPlan? plan = choice.Within(
            options.Force ? double.MaxValue : (limit ?? RefusalException.LongestSeconds) - spent,
            roundLongIntegers: false
        );
        string forecast =
            $"An exact answer for the {problem.Blocks[b]} block would take {(choice.DenseSeconds < 1e30 ? "about " : "")}{Wording.Duration(spent + choice.DenseSeconds)} on one core";
        Plans[b] = plan
            ?? throw new RefusalException(
                !choice.IsDensePossible
                    ? $"{forecast}, which is past any machine. Leave out -Method to get an estimate."
                    : $"{forecast}{(limit is null ? "" : ", more than -TimeLimit")}. Leave out -Method to get an estimate, or add -Force to start it anyway."
            );
        spent += choice.Spent;
        Tell(b, () => $"exact by {plan.Recipe.Algorithm}, forecast {Wording.Duration(choice.Spent)} on one core");
    }

    /// <summary>Exact blocks may take half of the time limit, so that a slow machine still finishes them.</summary>
    private bool TryExact(int b)
    {
        var choice = new ExactChoice(problem, b, context);
        double seconds = Math.Clamp(options.Horizon / 2 - spent, Math.Min(0.01, options.Horizon / 2), ExactSeconds);
        BlockPlan? plan = Plans[b] = choice.Within(seconds, roundLongIntegers: true);
        spent += choice.Spent;
        Tell(b, () =>
            plan is not null
                ? $"exact by {plan.Recipe.Algorithm}, as its forecast of {Wording.Duration(choice.Spent)} is affordable"
                : $"no exact method fits {Wording.Duration(seconds)}; the dense one would take {Wording.Duration(choice.DenseSeconds)}"
        );
        return plan is not null;
    }

    private void Estimate(List<int> open)
    {
        if (open.Count == 0)
        {
            return;
        }

        // With one degree of freedom for each of the fewest units, this variance gives the wanted half-width.
        double target = options.Target ?? PermanentOptions.DefaultRelativeError,
            reach = target / Math.Sqrt(1 + target * target / 3) / Interval.Quantile(options.Confidence, 30);
        double horizon = Math.Max(options.Horizon - spent, options.Horizon / 4) / open.Count;
        var ranked = new List<Entrant>?[open.Count];
        context.Begin("Running pilots");
        context.ForEach(
            open.Count,
            k => 1e-6 * problem.Blocks[open[k]].Matrix.NonZeroCount,
            k =>
            {
                Plans[open[k]] = Fixed(open[k], horizon);
                ranked[k] = Plans[open[k]] is null
                    ? new Contest(problem, open[k], reach * reach / open.Count, horizon, context).Run(
                        options.Method,
                        options.Chooses
                    )
                    : null;
            }
        );

        // The total time is least when each block's variance is in proportion to the root of its cost.
        static double Root(List<Entrant>? entrants) =>
            entrants is null ? 0 : Math.Sqrt(Math.Clamp(entrants[0].Cost, 1e-12, 1e6));
        double roots = ranked.Sum(Root),
            seconds = 0;
        for (int k = 0; k < open.Count; k++)
        {
            int b = open[k];
            if (ranked[k] is { } entrants)
            {
                Tell(b, () => $"pilots say that {string.Join("; ", entrants)}");
                double variance = reach * reach * Root(entrants) / roots;
                Plans[b] = FromPilots(b, entrants, variance, horizon);
                seconds +=
                    options.Target is null || !Plans[b]!.IsSample || double.IsInfinity(entrants[0].Cost)
                        ? 0
                        : Math.Max(0, entrants[0].Cost / variance - Plans[b]!.Seconds);
            }

            BlockPlan plan = Plans[b]!;
            seconds += plan.Seconds;
            Tell(b, () =>
                $"{plan.Method} runs {plan.Recipe.Units} work units, forecast {Wording.Duration(plan.Seconds)} on one core"
            );
        }

        if (options.Limit is null || options.IsPublished)
        {
            RefusalException.CheckForecast(
                seconds,
                "This run",
                options.Target is null ? "Use fewer particles or moves" : "Raise -RelativeError, set -TimeLimit",
                options.Force
            );
        }
    }

    /// <summary>The plan for a block that needs no contest.</summary>
    private BlockPlan? Fixed(int b, double horizon)
    {
        Block block = problem.Blocks[b];
        int particles = options.Particles ?? PermanentOptions.DefaultParticles;
        if (options.IsPublished)
        {
            return problem.Build(b, new Recipe(Recipe.AlgorithmOf(options.Method), 1, particles), context);
        }

        if (options.Method == PermanentMethod.Gurvits || !block.Matrix.IsNonNegative)
        {
            long terms = options.Particles
                ?? (long)Math.Clamp(Math.Min(horizon / 2, 2) / GurvitsPlan.TermSeconds(block), 64, 1e6);
            return problem.Build(
                b,
                Spread(new Recipe(Algorithm.Gurvits), terms, terms, GurvitsPlan.TermSeconds(block)),
                context
            );
        }

        double islands = 1e-3 + 2e-8 * FrontierIslands * particles * block.Matrix.NonZeroCount;
        if (
            options.Method == PermanentMethod.FrontierSmc
            && new ExactChoice(problem, b, context).RowByRow(
                new Allowance(Math.Min(horizon / 2, islands), particles),
                roundLongIntegers: true,
                particles
            )
                is { } nothingDropped
        )
        {
            return nothingDropped;
        }

        BlockBounds.Of(block, context.Cancellation);
        PermanentMethod method =
            options.Method == PermanentMethod.Auto && !options.Chooses && block.Size <= LargestAdaptive
                ? PermanentMethod.AdaptiveSmc
                : options.Method;
        if (method == PermanentMethod.Auto || (options.Particles is null && options.Target is not null))
        {
            return null;
        }

        var recipe = new Recipe(Recipe.AlgorithmOf(method))
        {
            Width =
                method == PermanentMethod.AdaptiveSmc ? AdaptiveSmcEstimator.PilotSize(block, particles) : particles,
            Search =
                method == PermanentMethod.FrontierSmc
                    ? FrontierEstimator.SearchFor(Math.Min(2, 2e-8 * particles * block.Matrix.NonZeroCount))
                    : 0,
        };
        return WithParticles(b, recipe, problem.CreateEstimator(b, recipe, context), particles);
    }

    private BlockPlan FromPilots(int b, List<Entrant> entrants, double variance, double horizon)
    {
        Entrant best = entrants[0];
        Witness[] witnesses = [.. entrants.Skip(1).Select(entrant => entrant.Witness).OfType<Witness>()];
        if (options.Particles is { } particles)
        {
            Estimator sized = best.Estimator is FrontierEstimator frontier
                ? frontier.WithWidth(particles)
                : best.Estimator;
            return WithParticles(b, best.Recipe with { Width = particles, Witnesses = witnesses }, sized, particles);
        }

        // A tight error can cost more than the exact answer.
        double allowed = Math.Min(
            best.Cost / variance,
            options.IsResumable ? RefusalException.LongestSeconds : horizon / 2
        );
        if (
            options.Chooses
            && allowed > ExactSeconds
            && new ExactChoice(problem, b, context) is { IsDensePossible: true } exact
            && exact.DenseSeconds < allowed
        )
        {
            return problem.Build(b, exact.Dense, context);
        }

        (Recipe recipe, Estimator estimator) = best.SizeFor(variance, horizon);
        return problem.Build(b, recipe with { Witnesses = witnesses }, context, estimator);
    }

    private BlockPlan WithParticles(int b, Recipe recipe, Estimator estimator, long particles) =>
        problem.Build(
            b,
            estimator switch
            {
                FrontierEstimator => recipe with
                {
                    Units = FrontierIslands,
                    Particles = FrontierIslands * particles,
                    UnitSeconds = particles * estimator.ParticleSeconds,
                },
                AdaptiveSmcEstimator => Spread(
                    recipe,
                    particles,
                    AdaptiveSmcEstimator.Islands(particles),
                    estimator.ParticleSeconds
                ),
                _ => Spread(recipe, particles, particles, estimator.ParticleSeconds),
            },
            context,
            estimator
        );

    /// <summary>At least 32 units, for the degrees of freedom, unless there are fewer pieces.</summary>
    private static Recipe Spread(Recipe recipe, long particles, long pieces, double particleSeconds)
    {
        int units = (int)
            Math.Max(
                Math.Min(pieces, 32),
                UnitSize.Divide(recipe.Algorithm, particles * particleSeconds, pieces).Units
            );
        return recipe with { Units = units, Particles = particles, UnitSeconds = particles * particleSeconds / units };
    }

    private void Tell(int b, Func<string> what) =>
        context.Verbose?.Invoke($"Block {b + 1} of {Plans.Length}, {problem.Blocks[b]}: {what()}.");
}
