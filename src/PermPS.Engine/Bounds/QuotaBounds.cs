using PermPS.Matrices;
using PermPS.Numerics;
using PermPS.Reduce;

namespace PermPS.Bounds;

/// <summary>The bounds that we can prove on a block with quotas, before rounding is allowed for.</summary>
internal static class QuotaBounds
{
    public static Bound Lower(QuotaBeliefs beliefs) =>
        new(beliefs.Heaviest.Sum(entry => Elementary.Log(beliefs.Weights[entry])), "heaviest assignment");

    public static Bound Upper(QuotaBeliefs beliefs)
    {
        double[] logs =
        [
            LogLineSums(beliefs.Rows, beliefs.Columns, _ => 1),
            LogLineSums(beliefs.Columns, beliefs.Rows, _ => 1),
            LogLineSums(beliefs.Rows, beliefs.Columns, line => beliefs.UsualFactor(beliefs.Columns, line)),
            LogLineSums(beliefs.Columns, beliefs.Rows, line => beliefs.UsualFactor(beliefs.Rows, line)),
        ];
        return new Bound(logs.Min(), "scaled line sums");

        // Each line of one side keeps its quota, and the other side is only charged for breaking its own: with any
        // factor y for a line there, an assignment that gives it k partners has gained y^k, which is taken back.
        double LogLineSums(Side side, Side other, Func<int, WideNumber> factorOf)
        {
            WideNumber[] factors = [.. Enumerable.Range(0, other.Count).Select(factorOf)];
            WideNumber bound = 1;
            for (int line = 0; line < side.Count; line++)
            {
                int first = side.Pattern.Start[line];
                WideNumber[] scaled =
                [
                    .. side.Entries(line)
                        .Select((entry, place) => beliefs.Weights[entry] * factors[side.Pattern.Column[first + place]]),
                ];
                bound *= new LineSums(scaled, side.Quotas[line]).Total;
            }

            foreach ((WideNumber factor, Quota quota) in factors.Zip(other.Quotas))
            {
                bound /= factor.Pow(factor < 1 ? quota.Most : quota.Least);
            }

            return Elementary.Log(bound);
        }
    }

    /// <summary>The count's magnitude is below 2 to this power, whatever the signs of the entries.</summary>
    public static double Bits(Block block)
    {
        const double RoundingBits = 1e-3;
        Pattern pattern = block.Matrix.Pattern;
        Pattern transpose = pattern.Transpose(out int[] source);
        Quotas quotas = block.QuotasOrUsual;
        return Math.Min(LogProduct(pattern, quotas.Rows, k => k), LogProduct(transpose, quotas.Columns, k => source[k]))
                / Elementary.Log2
            + RoundingBits;

        double LogProduct(Pattern lines, Quota[] ofLine, Func<int, int> inBlock) =>
            Enumerable
                .Range(0, lines.RowCount)
                .Sum(line =>
                {
                    IEnumerable<int> entries = Enumerable.Range(lines.Start[line], lines[line].Length).Select(inBlock);
                    return Elementary.Log(
                        new LineSums([.. entries.Select(block.Matrix.Magnitude)], ofLine[line]).Total
                    );
                });
    }
}
