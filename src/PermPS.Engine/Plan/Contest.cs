using MathNet.Numerics.Statistics;
using PermPS.Methods.AdaptiveSmc;
using PermPS.Methods.Frontier;
using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Plan;

/// <summary>
/// Short pilots of the estimators on one block. Each grows until its variance is known, or until it has spent a small share
/// of what the best so far would need. They draw from streams of their own, and stay out of the estimate.
/// </summary>
/// <param name="variance">The relative variance that the block should reach.</param>
/// <param name="horizon">The seconds that the block may take.</param>
internal sealed class Contest(Problem problem, int number, double variance, double horizon, RunContext context)
{
    private const int Pieces = 8;
    private const double ShareOfHorizon = 0.04,
        ShareOfBest = 0.15;

    private readonly Block block = problem.Blocks[number];
    private readonly List<Entrant> entrants = [];
    private int trials;

    private double BestSeconds =>
        entrants.Select(entrant => entrant.Cost / variance).DefaultIfEmpty(double.PositiveInfinity).Min();

    private double Budget => Math.Min(ShareOfHorizon * horizon, ShareOfBest * BestSeconds);

    /// <returns>The entrants, best first.</returns>
    public List<Entrant> Run(PermanentMethod method, bool adaptiveToo)
    {
        context.Begin("Running pilots");
        bool open = method == PermanentMethod.Auto;
        if (open || method == PermanentMethod.Guided)
        {
            entrants.Add(Grow(new Recipe(Algorithm.Guided), 1, open ? 0.25 : 1));
        }

        // On a dense block a frontier soon holds most columns, so it is only tried when Guided has real trouble.
        double affordable = !open
            ? double.PositiveInfinity
            : Math.Min(horizon / 4, entrants[0].IsSettled ? BestSeconds / 2 : horizon);
        if ((open || method == PermanentMethod.FrontierSmc) && block.Matrix.NonZeroCount * 2e-5 < affordable)
        {
            TryFrontier(affordable);
        }

        if (open && entrants[0].Cost <= entrants[^1].Cost && !entrants[0].IsSettled)
        {
            entrants[0] = Grow(entrants[0], 1);
        }

        if (
            method == PermanentMethod.AdaptiveSmc
            || (open && adaptiveToo && block.Size <= 128 && BestSeconds > 5 && horizon > 10)
        )
        {
            entrants.Add(
                Grow(
                    new Recipe(Algorithm.AdaptiveSmc) { Width = AdaptiveSmcEstimator.PilotSize(block, long.MaxValue) },
                    512,
                    1
                )
            );
        }

        return [.. entrants.OrderBy(entrant => entrant.Cost)];
    }

    private Entrant Grow(Recipe recipe, long each, double share)
    {
        Estimator estimator = problem.CreateEstimator(number, recipe, context);
        return Grow(
            Pooled(
                recipe,
                estimator,
                Trial(estimator, each, each * estimator.ParticleSeconds).Aggregate((sum, next) => sum + next),
                Pieces * each
            ),
            share
        );
    }

    private Entrant Grow(Entrant entrant, double share)
    {
        while (
            !(entrant.IsSettled && entrant.Pilot.Count >= (entrant.Recipe.Algorithm == Algorithm.Guided ? 60 : 20))
            && 3 * entrant.Pilot.Seconds < share * ShareOfHorizon * horizon
            && (entrant.Pilot.Count < 500 || share == 1)
        )
        {
            long each = entrant.Particles / Pieces * 2;
            Sample more = Trial(entrant.Estimator, each, each * entrant.ParticleSeconds)
                .Aggregate(entrant.Pilot, (sum, next) => sum + next);
            entrant = Pooled(entrant.Recipe, entrant.Estimator, more, 3 * entrant.Particles);
        }

        return entrant;
    }

    private static Entrant Pooled(Recipe recipe, Estimator estimator, Sample pilot, long particles) =>
        new(recipe, estimator, pilot, particles, (pilot.Inflation - 1) * pilot.Count / (pilot.Count - 1));

    /// <summary>Widens the islands until they agree. If it then leads, and the run will be long, a better order of the rows is worth a search.</summary>
    private void TryFrontier(double affordable)
    {
        const int Narrowest = 64;
        var frontier = new FrontierEstimator(block, FrontierEstimator.SearchFor(Math.Min(Budget, 0.02)), context);
        if (Pieces * Narrowest * frontier.ParticleSeconds < affordable)
        {
            Entrant entrant = Widen(frontier, Narrowest);
            double seconds = Math.Min(entrant.Cost / variance, horizon);
            entrants.Add(
                seconds > 1 && entrant.Cost / variance < 10 * BestSeconds
                    ? Widen(
                        new FrontierEstimator(
                            block,
                            FrontierEstimator.SearchFor(Math.Min(5, ShareOfHorizon * seconds)),
                            context
                        ),
                        entrant.Recipe.Width
                    )
                    : entrant
            );
        }
    }

    private Entrant Widen(FrontierEstimator frontier, int width)
    {
        for (; ; width *= 4)
        {
            Sample[] islands = Trial(frontier.WithWidth(width), width, width * frontier.ParticleSeconds);
            Sample pilot = islands.Aggregate((sum, next) => sum + next);

            // The variance of the logarithm falls in step with the width even while it is large, which that of the weights does not.
            double spread = islands.Select(island => Elementary.Log(island.Sum)).Where(double.IsFinite).Variance(),
                dead = islands.Count(island => island.Sum.IsZero);
            var recipe = new Recipe(Algorithm.FrontierSmc) { Width = width, Search = frontier.Search };
            var entrant = new Entrant(
                recipe,
                frontier.WithWidth(width),
                pilot,
                Pieces * width,
                dead > Pieces - 3 ? 1e4 : spread + dead
            );
            if (
                entrant.Variance < 0.2
                || 6 * pilot.Seconds > Budget
                || 4 * width > FrontierEstimator.UsualWidest
                || (double.IsFinite(entrant.Cost) && entrant.Cost / variance > 100 * BestSeconds)
            )
            {
                return entrant;
            }
        }
    }

    private Sample[] Trial(Estimator estimator, long each, double seconds)
    {
        var pieces = new Sample[Pieces];
        StreamKey key = problem.Key(number).Branch(-10 - trials++);
        context.ForEach(
            Pieces,
            _ => seconds,
            piece => pieces[piece] = estimator.Draw(each, key.Branch(piece), context)
        );
        return pieces;
    }
}
