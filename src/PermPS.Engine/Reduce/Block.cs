namespace PermPS.Reduce;

/// <summary>
/// A connected part of a matrix in which some matching uses every entry. It has no more rows than columns.
/// What several methods need of it is worked out once, when first asked for.
/// </summary>
/// <param name="rows">Its rows' numbers in the whole matrix.</param>
/// <param name="columns">Its columns' numbers in the whole matrix.</param>
internal sealed class Block(Matrix matrix, int[] rows, int[] columns)
{
    private ScaledBlock? scaled;
    private Repeats? equalRows,
        equalColumns;

    public Matrix Matrix { get; } = matrix;

    public int[] Rows { get; } = rows;

    public int[] Columns { get; } = columns;

    /// <summary>The side of the block once it is padded to a square.</summary>
    public int Size => Columns.Length;

    /// <summary>How many columns a matching leaves free.</summary>
    public int Slack => Columns.Length - Rows.Length;

    public ScaledBlock Scaled => scaled ??= Sinkhorn.Scale(Matrix);

    public Repeats EqualRows => equalRows ??= Repeats.Of(Matrix);

    /// <summary>As rows of the transpose.</summary>
    public Repeats EqualColumns => equalColumns ??= Repeats.Of(Matrix.Transpose());

    public static Block Whole(Matrix matrix) =>
        new(matrix, [.. Enumerable.Range(0, matrix.RowCount)], [.. Enumerable.Range(0, matrix.ColumnCount)]);

    public override string ToString() => $"{Rows.Length} x {Columns.Length}";
}
