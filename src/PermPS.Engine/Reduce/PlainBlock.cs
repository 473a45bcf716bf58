using PermPS.Matrices;

namespace PermPS.Reduce;

/// <summary>
/// A block in which every row takes one column and no column is taken twice. Some matching uses each of its entries.
/// </summary>
internal sealed class PlainBlock(Matrix matrix, int[] rows, int[] columns) : Block(matrix, rows, columns)
{
    private ScaledBlock? scaled;
    private Repeats? equalRows;
    private Repeats? equalColumns;

    public override Totals Totals => Totals.Usual(Rows.Length, Columns.Length);

    /// <summary>How many columns a matching leaves free.</summary>
    public int Slack => Columns.Length - Rows.Length;

    public ScaledBlock Scaled => scaled ??= Sinkhorn.Scale(Matrix);

    public Repeats EqualRows => equalRows ??= Repeats.Of(Matrix);

    /// <summary>As rows of the transpose.</summary>
    public Repeats EqualColumns => equalColumns ??= Repeats.Of(Matrix.Transpose());

    /// <summary>
    /// True when the rows, which are no more than the columns, and the columns ask for a plain matching.
    /// </summary>
    public static bool IsAskedBy(Totals totals)
    {
        bool isSquare = totals.Rows.Length == totals.Columns.Length;
        bool rowsHaveOne = totals.Rows.All(limit => limit == Limit.One);
        if (isSquare && totals.Rows.Concat(totals.Columns).All(limit => limit.Most == 1))
        {
            return rowsHaveOne || totals.Columns.All(limit => limit == Limit.One);
        }

        return rowsHaveOne && totals.Columns.All(limit => limit == Limit.AtMostOne);
    }

    /// <summary>The block of a pair that every assignment uses.</summary>
    public static PlainBlock OfEntry(Matrix matrix, int row, int column) =>
        new(MatrixBuilder.From(1, 1, (_, _) => matrix.At(row, column)), [row], [column]);

    /// <summary>A matrix without limits as one block, whether or not it would split.</summary>
    public static PlainBlock Whole(Matrix matrix)
    {
        bool isTall = matrix.RowCount > matrix.ColumnCount;
        Matrix wide = isTall ? matrix.Transpose() : matrix;
        int[] rows = [.. Enumerable.Range(0, wide.RowCount)];
        return new PlainBlock(wide, rows, [.. Enumerable.Range(0, wide.ColumnCount)]) { IsTransposed = isTall };
    }
}
