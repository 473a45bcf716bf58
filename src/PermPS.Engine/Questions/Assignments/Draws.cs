using PermPS.Numerics;
using PermPS.Plan;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Questions;

/// <summary>Random assignments, each as likely as its weight.</summary>
internal sealed class Draws(LawSource source)
{
    /// <summary>All draws are held in memory before the first is written.</summary>
    private const long MostPairs = 50_000_000;

    /// <summary>Smaller blocks are hardly ever sampled, so they get no share of the time for it.</summary>
    private const int SurelyExactSize = 20;

    private readonly Problem problem = source.Problem;

    /// <summary>The estimator that some block was drawn from, if any.</summary>
    private PermanentMethod? sampler;
    private bool isNearlyFair = true;

    /// <summary>A row for each pair of each draw.</summary>
    public IEnumerable<DrawnPair> Take(int count)
    {
        if ((long)count * problem.Reduced.Matrix.RowCount > MostPairs)
        {
            string excess = FormattableString.Invariant($"{count:N0} draws are past the limit of {MostPairs:N0} pairs");
            throw new RefusalException($"{excess} in one call. Lower -Count.");
        }

        int[][] draws = problem.Reduced.Gather(count, (block, b) => OfBlock(block, b, count));
        if (sampler is not null)
        {
            string fairness = isNearlyFair
                ? "They are close to fair, but not exactly so."
                : "Its weights vary so much here that they may be far from fair. Raise -TimeLimit.";
            source.Warn($"Exact draws would take too long, so these come from the particles of {sampler}. {fairness}");
        }

        return draws.SelectMany(ToPairs);
    }

    private int[][] OfBlock(Block block, int number, int count)
    {
        if (source.Exact(block, count) is { } exact)
        {
            return exact.Draw(count, problem.TaskOf(number).Key.Open());
        }

        int sharing = Math.Max(1, problem.Blocks.Count(other => other.Size > SurelyExactSize));
        return source.Sampled(number, Gives.Draws, sharing, law =>
        {
            var sampled = new SampledDraws(law, count);
            sampler = law.Sampler.Method;
            isNearlyFair &= sampled.IsNearlyFair;
            return sampled.Take();
        });
    }

    private IEnumerable<DrawnPair> ToPairs(int[] columns, int draw) =>
        columns
            .Select((column, row) => problem.Reduced.Original(row, column))
            .Order()
            .Select(pair => new DrawnPair(problem.Matrix, pair.Row, pair.Column)
            {
                Draw = draw + 1,
                IsExact = sampler is null,
                Seed = problem.Options.Seed,
            });
}
