namespace PermPS.Reduce;

/// <summary>A connected part of a matrix in which some matching uses every entry. It has no more rows than columns.</summary>
/// <param name="rows">Its rows' numbers in the whole matrix.</param>
/// <param name="columns">Its columns' numbers in the whole matrix.</param>
internal sealed class Block(Matrix matrix, int[] rows, int[] columns)
{
    private ScaledBlock? scaled;

    public Matrix Matrix { get; } = matrix;

    public int[] Rows { get; } = rows;

    public int[] Columns { get; } = columns;

    /// <summary>The side of the block once it is padded to a square.</summary>
    public int Size => Columns.Length;

    public ScaledBlock Scaled => scaled ??= Sinkhorn.Scale(Matrix);
}
