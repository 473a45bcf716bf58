using PermPS.Matrices;

namespace PermPS.Reduce;

/// <summary>
/// The magnitudes of a block, times a factor for each row and column, close to doubly stochastic.
/// A block with fewer rows than columns counts as padded with <see cref="Slack"/> equal rows, which are stored once.
/// </summary>
/// <param name="Values">The scaled entries, in the order of the pattern.</param>
/// <param name="Padding">The scaled row of ones.</param>
/// <param name="Factor">The block's permanent over that of the scaled and padded square.</param>
internal sealed record ScaledBlock(
    Pattern Pattern,
    double[] Values,
    double[] Padding,
    WideNumber[] RowFactors,
    WideNumber[] ColumnFactors,
    WideNumber Factor
)
{
    public int Size => Pattern.ColumnCount;

    public int Slack => Size - Pattern.RowCount;

    public bool Allows(int row, int column) => row >= Pattern.RowCount || Pattern.Find(row, column) >= 0;

    /// <summary>Writes one row of the padded square in full.</summary>
    public void CopyRow(int row, Span<double> entries)
    {
        if (row >= Pattern.RowCount)
        {
            Padding.CopyTo(entries);
            return;
        }

        entries[..Size].Clear();
        for (int k = Pattern.Start[row]; k < Pattern.Start[row + 1]; k++)
        {
            entries[Pattern.Column[k]] = Values[k];
        }
    }
}
