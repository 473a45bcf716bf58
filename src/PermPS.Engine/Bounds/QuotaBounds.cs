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

    /// <summary>
    /// Bethe's approximation, which is no bound here. Each line sums over its own choices, as the other side favours
    /// them. Every entry is then counted by two lines, so its own sum is taken out once.
    /// </summary>
    public static double LogBethe(QuotaBeliefs beliefs)
    {
        WideNumber product = OfLines(beliefs.Rows, beliefs.Columns) * OfLines(beliefs.Columns, beliefs.Rows);
        for (int entry = 0; entry < beliefs.Weights.Length; entry++)
        {
            product /= 1 + beliefs.Weights[entry] * beliefs.Rows.Factors[entry] * beliefs.Columns.Factors[entry];
        }

        return Elementary.Log(product);

        WideNumber OfLines(Side side, Side other)
        {
            WideNumber all = 1;
            for (int line = 0; line < side.Count; line++)
            {
                WideNumber[] offered = [.. side.Entries(line).Select(k => beliefs.Weights[k] * other.Factors[k])];
                all *= new LineSums(offered, side.Quotas[line]).Total;
            }

            return all;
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
