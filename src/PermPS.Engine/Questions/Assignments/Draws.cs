using PermPS.Model;
using PermPS.Numerics;
using PermPS.Plan;
using PermPS.Work;

namespace PermPS.Questions;

/// <summary>Random assignments, each as likely as its weight.</summary>
internal sealed class Draws(DistributionSource source)
{
    /// <summary>All draws are held in memory before the first is written.</summary>
    private const long MostPairs = 50_000_000;

    /// <summary>A draw is held as a list and as an array, and its block's part as another.</summary>
    private const int DrawBytes = 128;
    private const int PairBytes = 16;

    /// <summary>
    /// A batch that the time limit cuts short is lost. So batches start with this many draws and grow this fast, up to
    /// one part in so many of all.
    /// </summary>
    private const int FirstBatch = 100;
    private const int BatchGrowth = 4;
    private const int FewestBatches = 4;

    private readonly Problem problem = source.Problem;

    /// <summary>By block: what draws so many of its assignments. Kept only while further batches may follow.</summary>
    private readonly Dictionary<int, Func<int, int[][]>> drawers = [];
    private bool keepsDrawers;

    /// <summary>How many draws all batches will make together, or 0 where that is not known.</summary>
    private int allDraws;

    /// <summary>The estimator that some block was drawn from, if any.</summary>
    private PermanentMethod? sampler;
    private bool isNearlyFair = true;

    /// <summary>A row for each pair of each draw.</summary>
    /// <param name="rule">What every draw must also keep to, if anything.</param>
    public IEnumerable<DrawnPair> Take(int count, GiftRule? rule = null)
    {
        long pairsEach = problem.Blocks.Sum(block => block.Totals.Rows.Sum(limit => (long)limit.Most));
        if (count * Math.Max(1, pairsEach) > MostPairs)
        {
            string excess = FormattableString.Invariant($"{count:N0} draws are past the limit of {MostPairs:N0} pairs");
            throw new RefusalException($"{excess} in one call. Lower -Count.");
        }

        string what = FormattableString.Invariant($"Holding {count:N0} draws");
        MemoryBudget.RequireRoom(count * (double)(DrawBytes + PairBytes * pairsEach), what, "Lower -Count.");

        keepsDrawers = rule is not null;
        int[][] draws = rule is null ? AsManyAsTimeAllows(count) : new GiftDraws(source, this, rule).Take(count);
        source.Finish();
        Array.ForEach(draws, new Checker(RuleSet.Of(problem.Matrix)).Vouch);
        Warn(draws);
        int[] rowOf = problem.Matrix.Pattern.RowOfEachEntry();
        return draws.SelectMany(
            (entries, draw) =>
                entries.Select(entry => new DrawnPair(
                    problem.Matrix,
                    rowOf[entry],
                    problem.Matrix.Pattern.Column[entry]
                )
                {
                    Draw = draw + 1,
                    IsExact = sampler is null,
                    Seed = problem.Options.Seed,
                })
        );
    }

    /// <summary>Further draws, independent of all before. Each is its entries' numbers, rising.</summary>
    public int[][] Next(int count) =>
        problem.Reduced.Gather(count, (_, block) =>
            drawers.TryGetValue(block, out Func<int, int[][]>? drawer) ? drawer(count) : FirstDraws(block, count)
        );

    private int[][] AsManyAsTimeAllows(int count)
    {
        allDraws = count;
        int batch = problem.Options.TimeLimit is null ? count : Math.Min(count, FirstBatch);
        keepsDrawers = batch < count;
        List<int[]> draws = [];
        while (
            draws.Count < count
            && DistributionSource.InTime(() => Next(Math.Min(batch, count - draws.Count))) is { } next
        )
        {
            draws.AddRange(next);
            batch = Math.Max(batch, Math.Min(BatchGrowth * batch, count / FewestBatches));
        }

        if (draws.Count == 0)
        {
            throw new RefusalException("Time ran out before there was an answer. Raise -TimeLimit.");
        }

        if (draws.Count < count)
        {
            source.Warn($"Time ran out after {draws.Count} of the {count} draws. Raise -TimeLimit for more.");
        }

        return [.. draws];
    }

    private int[][] FirstDraws(int block, int count)
    {
        return source.Exactly(problem.Blocks[block], Math.Max(count, allDraws), distribution =>
            Start(ExactDrawer(block, distribution))
        ) ?? Start(SampledDrawer(block));

        int[][] Start(Func<int, int[][]> drawer)
        {
            int[][] draws = drawer(count);
            if (keepsDrawers)
            {
                drawers[block] = drawer;
            }

            return draws;
        }
    }

    private Func<int, int[][]> ExactDrawer(int block, IAssignmentDistribution distribution)
    {
        RandomStream random = problem.TaskOf(block).Key.Open();
        return count => distribution.Draw(count, random);
    }

    private Func<int, int[][]> SampledDrawer(int block)
    {
        int sharing = Math.Max(1, problem.Blocks.Count(DistributionSource.MayNeedSampling));
        SampledDistribution distribution = source.Sampled(block, Gives.Draws, sharing);
        sampler = distribution.Sampler.Method;
        long groupsSoFar = 0;
        return count =>
        {
            var sampled = new SampledDraws(distribution, count, allDraws, groupsSoFar);
            groupsSoFar += count;
            isNearlyFair &= sampled.IsNearlyFair;
            return source.Within(distribution.SecondsLeft, sampled.Take);
        };
    }

    private void Warn(int[][] draws)
    {
        if (sampler is not null)
        {
            string fairness = isNearlyFair
                ? "They are close to fair, but not exactly so."
                : "Its weights vary so much here that they may be far from fair. Raise -TimeLimit.";
            source.Warn($"Exact draws would take too long, so these come from the particles of {sampler}. {fairness}");
        }

        int empty = draws.Count(entries => entries.Length == 0);
        if (empty > 0 && problem.Matrix.NonZeroCount > 0)
        {
            source.Warn($"{empty} of the {draws.Length} draws have no pairs, and so no output.");
        }
    }
}
