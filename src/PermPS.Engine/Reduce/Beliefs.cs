using System.Runtime.CompilerServices;
using PermPS.Matrices;

namespace PermPS.Reduce;

/// <summary>
/// Belief propagation on a scaled block: roughly the share of matchings that use each entry. A message leaves out a fraction γ
/// of what came along its own entry: 0 is Sinkhorn's scaling, and 1 is Bethe's approximation. Padding is one more row, counted
/// <see cref="Slack"/> times. Nothing relies on convergence.
/// </summary>
internal sealed class Beliefs
{
    private const double Tiny = 1e-100;

    /// <param name="visits">How many times an entry may be visited, in all.</param>
    public Beliefs(ScaledBlock block, double gamma, double visits, double tolerance)
    {
        Slack = block.Slack;
        Pattern given = block.Pattern;
        Pattern =
            Slack == 0
                ? given
                : new Pattern(
                    [.. given.Start, given.Count + block.Size],
                    [.. given.Column, .. Enumerable.Range(0, block.Size)],
                    block.Size
                );
        Values = Slack == 0 ? block.Values : [.. block.Values, .. block.Padding];
        Offers = new double[Values.Length];
        Messages = [.. Values];
        RowSums = new double[Pattern.RowCount];
        ColumnSums = new double[block.Size];
        SumColumns();
        for (int left = (int)Math.Clamp(visits / Values.Length, 1, 5000); left > 0; left--)
        {
            UpdateRows(gamma);
            if (SumColumns() < tolerance)
            {
                break;
            }
        }
    }

    public Pattern Pattern { get; }

    public double[] Values { get; }

    public int Slack { get; }

    /// <summary>Each entry times its column's message to its row. Over the row's sum, it is the row's belief in the entry.</summary>
    public double[] Offers { get; }

    public double[] RowSums { get; }

    /// <summary>Each row's message to a column. Over the column's sum, it is the column's belief in the entry.</summary>
    public double[] Messages { get; }

    public double[] ColumnSums { get; }

    public int Copies(int row) => Slack > 0 && row == Pattern.RowCount - 1 ? Slack : 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void UpdateRows(double gamma)
    {
        (int[] start, int[] column, double[] values, double[] offers, double[] messages) = (
            Pattern.Start,
            Pattern.Column,
            Values,
            Offers,
            Messages
        );
        for (int i = 0; i < RowSums.Length; i++)
        {
            double sum = 0;
            for (int k = start[i]; k < start[i + 1]; k++)
            {
                sum += offers[k] = (values[k] + Tiny) / (ColumnSums[column[k]] - gamma * messages[k] + Tiny);
            }

            RowSums[i] = sum;
            for (int k = start[i]; k < start[i + 1]; k++)
            {
                // Geometric growth towards a forced entry would otherwise overflow.
                double message = (values[k] + Tiny) / (sum - gamma * offers[k]);
                messages[k] = message < 1 / Tiny ? message : 1 / Tiny;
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
