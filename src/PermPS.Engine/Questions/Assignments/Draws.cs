using PermPS.Numerics;
using PermPS.Plan;
using PermPS.Work;

namespace PermPS.Questions;

/// <summary>Random assignments, each as likely as its weight.</summary>
internal sealed class Draws(LawSource source)
{
    /// <summary>All draws are held in memory before the first is written.</summary>
    private const long MostPairs = 50_000_000;

    private readonly Problem problem = source.Problem;

    /// <summary>By block: what draws so many of its assignments. Kept only while further batches may follow.</summary>
    private readonly Dictionary<int, Func<int, int[][]>> drawers = [];
    private bool keepsDrawers;

    /// <summary>The estimator that some block was drawn from, if any.</summary>
    private PermanentMethod? sampler;
    private bool isNearlyFair = true;

    /// <summary>A row for each pair of each draw.</summary>
    /// <param name="rule">What every draw must also keep to, if anything.</param>
    public IEnumerable<DrawnPair> Take(int count, GiftRule? rule = null)
    {
        long pairsEach = problem.Blocks.Sum(block => block.QuotasOrUsual.Rows.Sum(quota => (long)quota.Most));
        if (count * Math.Max(1, pairsEach) > MostPairs)
        {
            string excess = FormattableString.Invariant($"{count:N0} draws are past the limit of {MostPairs:N0} pairs");
            throw new RefusalException($"{excess} in one call. Lower -Count.");
        }

        keepsDrawers = rule is not null;
        int[][] draws = rule is null
            ? LawSource.InTime(() => Next(count))
            : new GiftDraws(source, this, rule).Take(count);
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
    public int[][] Next(int count) => problem.Reduced.Gather(count, (_, block) =>
        {
            Func<int, int[][]> drawer = drawers.GetValueOrDefault(block) ?? FindDrawer(block, count);
            if (keepsDrawers)
            {
                drawers[block] = drawer;
            }

            return drawer(count);
        });

    private Func<int, int[][]> FindDrawer(int block, int firstCount)
    {
        StreamKey key = problem.TaskOf(block).Key;
        if (source.Exact(problem.Blocks[block], firstCount) is { } exact)
        {
            RandomStream random = key.Open();
            return count => exact.Draw(count, random);
        }

        int sharing = Math.Max(1, problem.Blocks.Count(LawSource.MayNeedSampling));
        SampledLaw law = source.Sampled(block, Gives.Draws, sharing);
        sampler = law.Sampler.Method;
        long groupsSoFar = 0;
        return count =>
        {
            var sampled = new SampledDraws(law, count, groupsSoFar);
            groupsSoFar += count;
            isNearlyFair &= sampled.IsNearlyFair;
            return source.Within(law.SecondsLeft, sampled.Take);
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
