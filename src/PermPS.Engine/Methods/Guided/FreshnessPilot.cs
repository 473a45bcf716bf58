using PermPS.Methods.Shared.Sampling;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.Guided;

/// <summary>Takes a first look at legs, and then at ever fresher beliefs for as long as those pay.</summary>
internal sealed class FreshnessPilot(GuidedMethod method, BlockTask task, Standings standings, IWorkContext context)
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

    /// <summary>Each particle is an estimate of its own.</summary>
    private static readonly PilotSize Size = new(FirstParticles: 1, FewestEstimates: 60);

    /// <summary>False when the block has only one estimator to try.</summary>
    public static bool HasChoice(Block block) =>
        block is { Quotas: null, Rows.Length: >= FewestRows }
        && block.Matrix.NonZeroCount <= (long)MostEntriesPerRow * block.Rows.Length;

    public GrowingEntrant Run()
    {
        GrowingEntrant best = Look(freshness: 0);
        long freshness = (long)(FirstFreshness * Math.Sqrt(Math.Sqrt(task.Block.Size)));
        for (int step = 0; step < MostSteps && IsWorthTrying(freshness, best); step++)
        {
            GrowingEntrant fresher = Look(freshness);
            if (fresher.Inefficiency > best.Inefficiency)
            {
                break;
            }

            best = fresher;
            freshness *= Growth;
        }

        return best;
    }

    private bool IsWorthTrying(long freshness, GrowingEntrant best)
    {
        bool isGoodEnough = best is { IsSettled: true, Variance: < LowVariance };
        double firstTrial = Entrant.Pieces * PairEstimator.Forecast(task.Block, freshness);
        return HasChoice(task.Block) && !isGoodEnough && firstTrial < ShareOfHorizon * standings.Horizon;
    }

    private GrowingEntrant Look(long freshness)
    {
        var recipe = new Recipe(method.Name) { Search = freshness };
        return GrowingEntrant.Start(method, task, recipe, Size, isFirstLook: true, standings, context);
    }
}
