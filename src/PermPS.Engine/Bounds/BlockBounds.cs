using System.Runtime.CompilerServices;
using PermPS.Matrices;
using PermPS.Numerics;
using PermPS.Reduce;

namespace PermPS.Bounds;

/// <summary>A logarithm that a theorem proves to lie on one side of the permanent's.</summary>
internal readonly record struct Bound(double Log, string Theorem);

/// <summary>Proven bounds on a non-negative block. Each holds at any beliefs, so stopping their iteration early only loosens it.</summary>
internal sealed record BlockBounds(Bound Lower, Bound Upper)
{
    private const double Gamma = 1 - 1e-6;

    private static readonly ConditionalWeakTable<Block, BlockBounds> Known = [];

    public Interval Interval => new(Elementary.Exp(Lower.Log), Elementary.Exp(Upper.Log));

    /// <summary>Worked out once for a block. The planner asks early, so that the time for it counts towards the limit.</summary>
    public static BlockBounds Of(Block block, CancellationToken cancellation = default) =>
        Known.GetValue(block, _ => Compute(block, 300, cancellation));

    public static BlockBounds Compute(Block block, int iterations, CancellationToken cancellation)
    {
        Matrix matrix = block.Matrix;
        ScaledBlock scaled = block.Scaled;
        double shift = Elementary.Log(scaled.Factor),
            n = block.Size;
        List<Bound> lower = [new(OneMatching(matrix), "one matching")],
            upper = [];
        void Add(List<Bound> side, double log, string theorem)
        {
            cancellation.ThrowIfCancellationRequested();
            side.Add(new Bound(log, theorem));
        }

        // Where a large block gives each row hundreds of real choices, Bethe's beliefs are Sinkhorn's, and its upper bound cannot compete.
        var beliefs = new Beliefs(scaled, 0, 1, 0);
        List<Beliefs> points = [beliefs];
        if (matrix.NonZeroCount < 100_000 || scaled.Values.Sum(value => value * value) > 0.005 * matrix.RowCount)
        {
            points.Add(
                new Beliefs(scaled, Gamma, Math.Min(2e7, (double)iterations * matrix.NonZeroCount), tolerance: 1e-6)
            );
            Add(upper, shift + BetheCeiling(points[1]) + n / 2 * Elementary.Log2, "Bethe (Anari-Rezaei)");
        }

        Add(upper, Elementary.Log(Bregman.Of(matrix)), block.Slack == 0 ? "Bregman-Minc" : "row sums");
        Add(
            upper,
            block.Slack == 0 ? Elementary.Log(Bregman.Of(block.EqualColumns.Matrix)) : double.NaN,
            "Bregman-Minc"
        );
        Add(upper, shift + ScaledBregman(beliefs), "Bregman-Minc after Sinkhorn");
        foreach (Beliefs point in points)
        {
            if (Transport.Balance(point, cancellation) is { } shares)
            {
                double capacity =
                    shift
                    + Sum(point, k => shares[k] == 0 ? 0 : shares[k] * Elementary.Log(point.Values[k] / shares[k]));
                Add(
                    lower,
                    capacity + Elementary.Log(WideNumber.Factorial(block.Size)) - n * Elementary.Log(n),
                    "van der Waerden"
                );
                Add(
                    lower,
                    capacity + Sum(point, k => shares[k] == 1 ? 0 : (1 - shares[k]) * Elementary.Log(1 - shares[k])),
                    "Bethe (Schrijver-Gurvits)"
                );
            }
        }

        // The margin is far above what rounding can add up to.
        Bound least = lower.Where(bound => double.IsFinite(bound.Log)).MaxBy(bound => bound.Log),
            most = upper.Where(bound => double.IsFinite(bound.Log)).MinBy(bound => bound.Log);
        double margin = 1e-13 * (beliefs.Values.Length + 100 * n + 10 * Math.Abs(shift));
        return new BlockBounds(least with { Log = least.Log - margin }, most with { Log = most.Log + margin });
    }

    private static double OneMatching(Matrix matrix) =>
        new Matching(matrix.Pattern)
            .ColumnOf.Select((column, row) => Elementary.Log(matrix.At(row, column).WideReal))
            .Sum();

    /// <summary>Entries that scaling rounded to zero count as 1e-300.</summary>
    private static double ScaledBregman(Beliefs beliefs) =>
        Enumerable
            .Range(0, beliefs.Pattern.RowCount)
            .Sum(i =>
                beliefs.Copies(i)
                * Elementary.Log(
                    Bregman.OfRow(beliefs.Values.AsSpan(beliefs.Pattern.Start[i], beliefs.Pattern[i].Length).ToArray())
                        + 1e-300
                )
            );

    /// <summary>
    /// Bethe's function is concave where rows sum to 1 (Vontobel), so it lies below its tangent at the row beliefs p. The tangent has
    /// slopes g = log(a / (p (1 - p))) and the constant Σ log(1 - p), and no doubly stochastic matrix gains more from g than Σ r_i + Σ_j max_i (g_ij - r_i).
    /// </summary>
    private static double BetheCeiling(Beliefs beliefs)
    {
        Pattern pattern = beliefs.Pattern;
        double[] steepest = new double[pattern.ColumnCount];
        double total = 0;
        for (int i = 0; i < pattern.RowCount; i++)
        {
            ReadOnlySpan<double> offers = beliefs.Offers.AsSpan(pattern.Start[i], pattern[i].Length);
            double[] after = new double[offers.Length + 1];
            for (int k = offers.Length - 1; k >= 0; k--)
            {
                after[k] = after[k + 1] + offers[k];
            }

            // 1 - p is summed from the other entries, because subtracting would lose it when p is nearly 1.
            WideNumber product = after[0];
            double before = 0;
            for (int k = 0; k < offers.Length; before += offers[k++])
            {
                double others = (before + after[k + 1]) / after[0];
                ref double slope = ref steepest[pattern[i][k]];
                slope = Math.Max(slope, (beliefs.Values[pattern.Start[i] + k] + 1e-300) / offers[k] / others);
                product *= others;
            }

            total += beliefs.Copies(i) * Elementary.Log(product);
        }

        return total + steepest.Sum(slope => Elementary.Log(slope));
    }

    private static double Sum(Beliefs beliefs, Func<int, double> term) =>
        Enumerable
            .Range(0, beliefs.Pattern.RowCount)
            .Sum(i =>
                beliefs.Copies(i) * Enumerable.Range(beliefs.Pattern.Start[i], beliefs.Pattern[i].Length).Sum(term)
            );
}
