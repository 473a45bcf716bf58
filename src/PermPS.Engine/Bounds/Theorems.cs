using PermPS.Matrices;
using PermPS.Numerics;
using PermPS.Reduce;

namespace PermPS.Bounds;

/// <summary>
/// Every bound that we can prove on a non-negative block, before rounding is allowed for. Each holds at any beliefs, so
/// stopping their iteration early only loosens it. Of equal bounds, the first is the one that users see named.
/// </summary>
internal sealed class Theorems
{
    /// <summary>The lower bound that is left when no beliefs could be made doubly stochastic.</summary>
    public const string OneMatchingName = "one matching";

    /// <summary>Just short of Bethe's 1, at which a row with one heavy entry could divide by zero.</summary>
    private const double BetheGamma = 1 - 1e-6;

    // These two trade time for tighter bounds.
    private const double MostEntryVisits = 2e7;
    private const double BetheTolerance = 1e-6;

    /// <summary>Below this many entries, Bethe's beliefs are cheap enough to try in any case.</summary>
    private const int LargeBlockEntries = 100_000;

    /// <summary>The sum of squares of a row that has 200 equal choices.</summary>
    private const double DiffuseRowSquares = 0.005;

    /// <summary>What an upper bound counts for an entry that scaling rounded to zero.</summary>
    private const double Underflow = 1e-300;

    private readonly PlainBlock block;
    private readonly Beliefs sinkhorn;
    private readonly Beliefs? bethe;

    /// <param name="iterations">The most rounds of belief propagation.</param>
    public Theorems(PlainBlock block, int iterations)
    {
        this.block = block;
        LogFactor = Elementary.Log(block.Scaled.Factor);
        sinkhorn = new Beliefs(block.Scaled, gamma: 0, visits: 1, tolerance: 0);
        if (IsWorthBethe(block))
        {
            double visits = Math.Min(MostEntryVisits, (double)iterations * block.Matrix.NonZeroCount);
            bethe = new Beliefs(block.Scaled, BetheGamma, visits, BetheTolerance);
        }
    }

    /// <summary>Added to a bound on the scaled and padded square, it gives one on the block.</summary>
    public double LogFactor { get; }

    /// <summary>The block's entries and those of one row of padding.</summary>
    public int EntryCount => sinkhorn.Values.Length;

    public IEnumerable<Bound> UpperBounds()
    {
        if (bethe is not null)
        {
            // The permanent is at most 2^(n/2) times Bethe's.
            double logGap = block.Size / 2.0 * Elementary.Log2;
            yield return new Bound(LogFactor + BetheCeiling(bethe) + logGap, "Bethe (Anari-Rezaei)");
        }

        bool isSquare = block.Slack == 0;
        yield return new Bound(Elementary.Log(Bregman.Of(block.Matrix)), isSquare ? "Bregman-Minc" : "row sums");
        if (isSquare)
        {
            Matrix transpose = block.EqualColumns.Matrix;
            yield return new Bound(Elementary.Log(Bregman.Of(transpose)), "Bregman-Minc");
        }

        yield return new Bound(LogFactor + ScaledBregman(sinkhorn), "Bregman-Minc after Sinkhorn");
    }

    public IEnumerable<Bound> LowerBounds()
    {
        yield return new Bound(OneMatching(block.Matrix), OneMatchingName);

        double n = block.Size;
        Beliefs[] points = bethe is null ? [sinkhorn] : [sinkhorn, bethe];
        foreach (Beliefs point in points)
        {
            if (Transport.Balance(point) is not { } shares)
            {
                continue;
            }

            // For doubly stochastic shares p, both bounds start from Σ p log(a / p).
            double capacity = LogFactor + SumOverEntries(point, k => CapacityTerm(point.Values[k], shares[k]));
            double logFactorial = Elementary.Log(WideNumber.Factorial(block.Size));
            yield return new Bound(capacity + logFactorial - n * Elementary.Log(n), "van der Waerden");

            double betheCorrection = SumOverEntries(point, k => BetheTerm(shares[k]));
            yield return new Bound(capacity + betheCorrection, "Bethe (Schrijver-Gurvits)");
        }
    }

    /// <summary>Bethe's function at the rows' beliefs. Columns need not sum to 1 there, so it is no bound.</summary>
    public double LogBethe()
    {
        Beliefs point = bethe ?? sinkhorn;
        return LogFactor + SumOverRows(point, OfRow);

        double OfRow(int row)
        {
            double sum = 0;
            for (int k = point.Pattern.Start[row]; k < point.Pattern.Start[row + 1]; k++)
            {
                double share = point.Offers[k] / point.RowSums[row];
                sum += CapacityTerm(point.Values[k] + Underflow, share) + BetheTerm(share);
            }

            return sum;
        }
    }

    /// <summary>
    /// Where a large block gives each row hundreds of real choices, Bethe's beliefs are Sinkhorn's, and its upper bound
    /// cannot compete.
    /// </summary>
    private static bool IsWorthBethe(PlainBlock block)
    {
        if (block.Matrix.NonZeroCount < LargeBlockEntries)
        {
            return true;
        }

        double squares = block.Scaled.Values.Pulsing().Sum(value => value * value);
        return squares > DiffuseRowSquares * block.Matrix.RowCount;
    }

    private static double CapacityTerm(double value, double share) =>
        share == 0 ? 0 : share * Elementary.Log(value / share);

    private static double BetheTerm(double share) => share == 1 ? 0 : (1 - share) * Elementary.Log(1 - share);

    private static double OneMatching(Matrix matrix)
    {
        int[] columnOf = new Matching(matrix.Pattern).ColumnOf;
        return columnOf.Select((column, row) => Elementary.Log(matrix.At(row, column).WideReal)).Pulsing().Sum();
    }

    private static double ScaledBregman(Beliefs beliefs) => SumOverRows(beliefs, row =>
        {
            double[] values = beliefs.Values[beliefs.Pattern.Start[row]..beliefs.Pattern.Start[row + 1]];
            return Elementary.Log(Bregman.OfRow(values) + Underflow);
        });

    /// <summary>
    /// Bethe's function is concave where rows sum to 1 (Vontobel), so it lies below its tangent at the row beliefs p.
    /// The tangent has slopes g = log(a / (p (1 - p))) and the constant Σ log(1 - p), and no doubly stochastic matrix
    /// gains more from g than Σ r_i + Σ_j max_i (g_ij - r_i). Here r_i is the logarithm of the row's sum of offers.
    /// </summary>
    private static double BetheCeiling(Beliefs beliefs)
    {
        Pattern pattern = beliefs.Pattern;
        double[] steepest = new double[pattern.ColumnCount];
        double total = 0;
        for (int row = 0; row < pattern.RowCount; row++)
        {
            ReadOnlySpan<int> columns = pattern[row];
            ReadOnlySpan<double> values = beliefs.Values.AsSpan(pattern.Start[row], columns.Length);
            ReadOnlySpan<double> offers = beliefs.Offers.AsSpan(pattern.Start[row], columns.Length);
            Pulse.Count(columns.Length);
            double[] sumFrom = TailSums(offers);
            double rowSum = sumFrom[0];

            WideNumber product = rowSum;
            double sumBefore = 0;
            for (int k = 0; k < offers.Length; k++)
            {
                // 1 - p is summed from the other entries, because subtracting would lose it when p is nearly 1.
                double others = (sumBefore + sumFrom[k + 1]) / rowSum;
                double slope = (values[k] + Underflow) / offers[k] / others;
                steepest[columns[k]] = Math.Max(steepest[columns[k]], slope);
                product *= others;
                sumBefore += offers[k];
            }

            total += beliefs.Copies(row) * Elementary.Log(product);
        }

        return total + steepest.Pulsing().Sum(slope => Elementary.Log(slope));
    }

    /// <returns>At k, the sum of the terms from k on, with a last 0.</returns>
    private static double[] TailSums(ReadOnlySpan<double> terms)
    {
        double[] sums = new double[terms.Length + 1];
        for (int k = terms.Length - 1; k >= 0; k--)
        {
            sums[k] = sums[k + 1] + terms[k];
        }

        return sums;
    }

    /// <summary>Over the padded square, so the padding counts once for each of its copies.</summary>
    private static double SumOverRows(Beliefs beliefs, Func<int, double> term) =>
        Enumerable
            .Range(0, beliefs.Pattern.RowCount)
            .Sum(row =>
            {
                Pulse.Count(beliefs.Pattern[row].Length);
                return beliefs.Copies(row) * term(row);
            });

    private static double SumOverEntries(Beliefs beliefs, Func<int, double> term)
    {
        Pattern pattern = beliefs.Pattern;
        return SumOverRows(beliefs, row => Enumerable.Range(pattern.Start[row], pattern[row].Length).Sum(term));
    }
}
