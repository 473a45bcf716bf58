using PermPS.Methods.Shared.Sampling;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.Guided;

/// <summary>Takes a first look at legs, and then at ever fresher beliefs for as long as those pay.</summary>
internal sealed class FreshnessPilot(
    GuidedMethod method,
    BlockTask<PlainBlock> task,
    Standings standings,
    IWorkContext context
)
{
    /// <summary>Smaller or fuller blocks meet few dead ends, and are better off in vector lanes.</summary>
    private const int FewestRows = 64;
    private const int MostEntriesPerRow = 12;

    /// <summary>Below this relative variance, fresher beliefs cost more than they can save.</summary>
    private const double LowVariance = 1;

    /// <summary>
    /// The first freshness is this times the fourth root of the size. That fits the best one on random regular
    /// matrices of 100 to 2,000 rows.
    /// </summary>
    private const double FirstFreshness = 6;
    private const int Growth = 2;
    private const int MostSteps = 4;

    /// <summary>A step is not tried if its first few particles would take more of the horizon.</summary>
    private const double ShareOfHorizon = 0.1;

    /// <summary>
    /// Fresh particles are slow, so the usual pilot may end just short of settling, and then plans a run hundreds of
    /// times too long. A first look whose weights are no more uneven than these two allow gets a longer pilot.
    /// </summary>
    private const double MostPromisingInflation = 10;
    private const double FewestEffectiveEstimates = 5;
    private const double LongerPilot = 3;

    /// <summary>Each particle is an estimate of its own.</summary>
    private static readonly PilotSize Size = new(FirstParticles: 1, FewestEstimates: 60);

    /// <summary>False when the block has only one estimator to try.</summary>
    public static bool HasChoice(PlainBlock block) =>
        block.Rows.Length >= FewestRows && block.Matrix.NonZeroCount <= (long)MostEntriesPerRow * block.Rows.Length;

    /// <summary>The best first look.</summary>
    public GrowingContender Choose()
    {
        GrowingContender best = Look(freshness: 0);
        long freshness = (long)(FirstFreshness * Math.Sqrt(Math.Sqrt(task.Block.Size)));
        for (int step = 0; step < MostSteps && IsWorthTrying(freshness, best); step++)
        {
            GrowingContender fresher = Look(freshness);
            if (fresher.Inefficiency > best.Inefficiency)
            {
                break;
            }

            best = fresher;
            freshness *= Growth;
        }

        return best;
    }

    /// <summary>The best first look, measured further unless the other contenders should be seen first.</summary>
    public IContender Run()
    {
        GrowingContender best = Choose();
        if (IsPromising(best))
        {
            var patient = new Standings(
                standings.NextKey(),
                variance: 1,
                LongerPilot * standings.Horizon,
                isOpen: false
            );
            return best.Resume(patient, context);
        }

        return standings.IsOpen ? best : best.Resume(standings, context);
    }

    private static bool IsPromising(GrowingContender look) =>
        look is { Recipe.Search: > 0, Pilot.Inflation: <= MostPromisingInflation }
        && look.Pilot.Count / look.Pilot.Inflation >= FewestEffectiveEstimates;

    private bool IsWorthTrying(long freshness, GrowingContender best)
    {
        bool isGoodEnough = best is { IsSettled: true, Variance: < LowVariance };
        double firstTrial = Contender.Pieces * PairEstimator.Forecast(task.Block, freshness);
        return HasChoice(task.Block) && !isGoodEnough && firstTrial < ShareOfHorizon * standings.Horizon;
    }

    private GrowingContender Look(long freshness)
    {
        var recipe = new Recipe(method.Name) { Search = freshness };
        Estimator estimator = method.CreateEstimator(task, recipe, context);
        return GrowingContender.Start(method, task, recipe, estimator, Size, isFirstLook: true, standings, context);
    }
}
