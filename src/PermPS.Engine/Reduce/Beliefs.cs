using System.Runtime.CompilerServices;
using PermPS.Matrices;
using PermPS.Numerics;

namespace PermPS.Reduce;

/// <summary>
/// Belief propagation on a scaled block: roughly the share of matchings that use each entry. A message leaves out a
/// fraction γ of what came along its own entry: 0 is Sinkhorn's scaling, and 1 is Bethe's approximation. Padding is one
/// more row, counted <see cref="Slack"/> times. Nothing relies on convergence.
/// </summary>
internal sealed class Beliefs
{
    /// <summary>Keeps divisors off zero. It lies far below any share that matters.</summary>
    private const double Tiny = 1e-100;

    /// <summary>Geometric growth towards a forced entry would otherwise overflow.</summary>
    private const double LargestMessage = 1 / Tiny;

    /// <summary>Stops a small block that never settles from using up all its visits.</summary>
    private const int MostRounds = 5000;

    /// <param name="visits">How many times an entry may be visited, in all.</param>
    /// <param name="tolerance">The iteration ends once no column's sum changes by this share.</param>
    public Beliefs(ScaledBlock block, double gamma, double visits, double tolerance)
    {
        Slack = block.Slack;
        Pattern = Slack == 0 ? block.Pattern : WithFullRow(block.Pattern);
        Values = Slack == 0 ? block.Values : [.. block.Values, .. block.Padding];
        Offers = new double[Values.Length];
        Messages = [.. Values];
        RowSums = new double[Pattern.RowCount];
        ColumnSums = new double[block.Size];
        SumColumns();

        int rounds = (int)Math.Clamp(visits / Values.Length, 1, MostRounds);
        for (int round = 0; round < rounds; round++)
        {
            Pulse.Count(Values.Length);
            UpdateRows(gamma);
            double change = SumColumns();
            if (change < tolerance)
            {
                break;
            }
        }
    }

    public Pattern Pattern { get; }

    public double[] Values { get; }

    public int Slack { get; }

    /// <summary>
    /// Each entry times its column's message to its row. Over the row's sum, it is the row's belief in the entry.
    /// </summary>
    public double[] Offers { get; }

    public double[] RowSums { get; }

    /// <summary>
    /// Each row's message to a column. Over the column's sum, it is the column's belief in the entry.
    /// </summary>
    public double[] Messages { get; }

    public double[] ColumnSums { get; }

    /// <summary>How many rows of the padded square this row stands for.</summary>
    public int Copies(int row) => Slack > 0 && row == Pattern.RowCount - 1 ? Slack : 1;

    private static Pattern WithFullRow(Pattern pattern)
    {
        int[] start = [.. pattern.Start, pattern.Count + pattern.ColumnCount];
        int[] columns = [.. pattern.Column, .. Enumerable.Range(0, pattern.ColumnCount)];
        return new Pattern(start, columns, pattern.ColumnCount);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void UpdateRows(double gamma)
    {
        int[] start = Pattern.Start;
        int[] column = Pattern.Column;
        double[] values = Values;
        double[] offers = Offers;
        double[] messages = Messages;
        for (int i = 0; i < RowSums.Length; i++)
        {
            double sum = 0;
            for (int k = start[i]; k < start[i + 1]; k++)
            {
                double fromOtherRows = ColumnSums[column[k]] - gamma * messages[k];
                double offer = (values[k] + Tiny) / (fromOtherRows + Tiny);
                offers[k] = offer;
                sum += offer;
            }

            RowSums[i] = sum;
            for (int k = start[i]; k < start[i + 1]; k++)
            {
                double fromOtherColumns = sum - gamma * offers[k];
                double message = (values[k] + Tiny) / fromOtherColumns;
                messages[k] = message < LargestMessage ? message : LargestMessage;
            }
        }
    }

    /// <returns>The largest relative change of a sum.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double SumColumns()
    {
        double[] before = [.. ColumnSums];
        Array.Clear(ColumnSums);
        for (int i = 0; i < RowSums.Length; i++)
        {
            double copies = Copies(i);
            for (int k = Pattern.Start[i]; k < Pattern.Start[i + 1]; k++)
            {
                ColumnSums[Pattern.Column[k]] += copies * Messages[k];
            }
        }

        double change = 0;
        for (int j = 0; j < before.Length; j++)
        {
            change = Math.Max(change, Math.Abs(before[j] / ColumnSums[j] - 1));
        }

        return change;
    }
}
