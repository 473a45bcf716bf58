using PermPS.Matrices;

namespace PermPS.Reduce;

/// <summary>
/// A connected part of a matrix in which some matching uses every entry. It has no more rows than columns.
/// What several methods need of it is worked out once, when first asked for.
/// </summary>
/// <param name="rows">Its rows' numbers in the whole matrix, where they are columns if it is transposed.</param>
/// <param name="columns">Its columns' numbers in the whole matrix.</param>
internal sealed class Block(Matrix matrix, int[] rows, int[] columns)
{
    private ScaledBlock? scaled;
    private Repeats? equalRows;
    private Repeats? equalColumns;

    /// <summary>Replaced and never changed, so that threads need no lock. Empty, it costs a block nothing.</summary>
    private object[] facts = [];

    public Matrix Matrix { get; } = matrix;

    public int[] Rows { get; } = rows;

    public int[] Columns { get; } = columns;

    public bool IsTransposed { get; init; }

    /// <summary>
    /// Null when every row takes one column, and no column is taken twice. No most exceeds a line's entries.
    /// </summary>
    public Quotas? Quotas { get; init; }

    public Quotas QuotasOrUsual => Quotas ?? Quotas.Usual(Rows.Length, Columns.Length);

    /// <summary>The side of the block once it is padded to a square.</summary>
    public int Size => Columns.Length;

    /// <summary>True when the block is one forced pair.</summary>
    public bool IsSingleEntry => Size == 1 && Quotas is null;

    /// <summary>How many columns a matching leaves free.</summary>
    public int Slack => Columns.Length - Rows.Length;

    public ScaledBlock Scaled => scaled ??= Sinkhorn.Scale(Matrix);

    public Repeats EqualRows => equalRows ??= Repeats.Of(Matrix);

    /// <summary>As rows of the transpose.</summary>
    public Repeats EqualColumns => equalColumns ??= Repeats.Of(Matrix.Transpose());

    /// <summary>A matrix without limits as one block, whether or not it would split.</summary>
    public static Block Whole(Matrix matrix)
    {
        bool isTall = matrix.RowCount > matrix.ColumnCount;
        Matrix wide = isTall ? matrix.Transpose() : matrix;
        return new Block(wide, [.. Enumerable.Range(0, wide.RowCount)], [.. Enumerable.Range(0, wide.ColumnCount)])
        {
            IsTransposed = isTall,
        };
    }

    /// <summary>
    /// What a higher layer knows about this block, worked out when first asked for and kept under its type. Threads
    /// that ask at once may each work it out, so it must depend on the block alone.
    /// </summary>
    public T Fact<T>(Func<Block, T> workOut)
        where T : class
    {
        foreach (object fact in facts)
        {
            if (fact is T known)
            {
                return known;
            }
        }

        T found = workOut(this);
        facts = [.. facts, found];
        return found;
    }

    public override string ToString() => $"{Rows.Length} x {Columns.Length}";
}
