using PermPS.Numerics;
using PermPS.Plan;
using PermPS.Reduce;
using PermPS.Run;

namespace PermPS.Questions;

/// <summary>
/// Draws that keep a gift rule. Those that break it are thrown away, which leaves the others as fair as they were.
/// Where hardly any qualify, a small problem is listed whole, and drawn from the list.
/// </summary>
internal sealed class GiftDraws(DistributionSource source, Draws draws, GiftRule rule)
{
    /// <summary>
    /// After so many draws with under one in <see cref="RareRatio"/> kept, it tries to list them all.
    /// </summary>
    private const int TriesBeforeListing = 2000;
    private const int RareRatio = 200;

    /// <summary>Listing stops at this many assignments times their rows, which takes a few seconds.</summary>
    private const int MostListedPairs = 2_000_000;

    /// <summary>A batch holds at most about this many pairs, so that memory stays small.</summary>
    private const int BatchPairs = 1_000_000;

    /// <summary>It gives up after so many draws without one that qualifies.</summary>
    private const int MostFruitlessTries = 1_000_000;

    private readonly Problem problem = source.Problem;
    private readonly List<int[]> kept = [];
    private long tries;

    public int[][] Take(int count)
    {
        if (rule.IsRuledOutBy(problem.Reduced))
        {
            throw NoneQualifies();
        }

        source.LimitTime();
        int[][]? found = null;
        Deadline.Meets(() => found = Search(count));
        return found ?? throw TooFew(count);
    }

    private int[][]? Search(int count)
    {
        bool hasTriedListing = false;
        while (kept.Count < count)
        {
            bool areRare = tries >= TriesBeforeListing && kept.Count * RareRatio < tries;
            if (areRare && !hasTriedListing && FromWholeList(count) is { } listed)
            {
                return listed;
            }

            hasTriedListing = areRare || hasTriedListing;
            if (kept.Count == 0 && tries >= MostFruitlessTries)
            {
                return null;
            }

            int batch = BatchSize(count - kept.Count);
            kept.AddRange(draws.Next(batch).Where(rule.Allows));
            tries += batch;
        }

        return [.. kept.Take(count)];
    }

    private int BatchSize(int missing)
    {
        double triesEach = (tries + rule.UsualTries) / (kept.Count + 1);
        int most = Math.Max(1, BatchPairs / Math.Max(1, problem.Matrix.RowCount));

        // Until some have qualified, the share that do is unknown, so batches at most double.
        double wanted = kept.Count == 0 && tries > 0 ? tries : Math.Ceiling(missing * triesEach);
        return (int)Math.Min(wanted, most);
    }

    /// <returns>Null when there are too many assignments to list.</returns>
    private int[][]? FromWholeList(int count)
    {
        // The ranking knows only totals.
        if (problem.Matrix.Limits.HasRules)
        {
            return null;
        }

        int most = MostListedPairs / problem.Matrix.RowCount;
        List<int[]> all = source.Within(double.PositiveInfinity, () =>
            new Ranking(problem.Reduced).Heaviest(most + 1).ToList()
        );
        if (all.Count > most)
        {
            return null;
        }

        List<int[]> qualifying = all.FindAll(rule.Allows);
        if (qualifying.Count == 0)
        {
            throw NoneQualifies();
        }

        double heaviest = problem.Matrix.LogWeight(qualifying[0]);
        double[] cumulative = new double[qualifying.Count];
        double total = 0;
        for (int k = 0; k < cumulative.Length; k++)
        {
            total += (double)Elementary.Exp(problem.Matrix.LogWeight(qualifying[k]) - heaviest);
            cumulative[k] = total;
        }

        // The blocks' streams branch from 0 upwards.
        RandomStream random = StreamKey.FromSeed(problem.Options.Seed).Branch(-1).Open();
        return [.. Enumerable.Range(0, count).Select(_ => qualifying[random.Pick(cumulative)])];
    }

    private RefusalException NoneQualifies() => new($"There are assignments, but none that {rule.Demand}.");

    private RefusalException TooFew(int count)
    {
        string share = FormattableString.Invariant($"{kept.Count:N0} of {tries:N0} draws qualified");
        return new RefusalException(
            $"An assignment that {rule.Demand} is too rare to find, or there is none: {share}, and {count} had to. "
                + "Allow more pairs, or raise -TimeLimit."
        );
    }
}
