using PermPS.Matrices;

namespace PermPS.Reduce;

/// <summary>
/// A connected part of a matrix, whose count is independent of the rest. It is a <see cref="PlainBlock"/> or a
/// <see cref="RuledBlock"/>, and has no more rows than columns. What several methods need of it is worked out once,
/// when first asked for.
/// </summary>
/// <param name="rows">Its rows' numbers in the whole matrix, where they are columns if it is transposed.</param>
/// <param name="columns">Its columns' numbers in the whole matrix.</param>
internal abstract class Block(Matrix matrix, int[] rows, int[] columns)
{
    /// <summary>Replaced and never changed, so that threads need no lock. Empty, it costs a block nothing.</summary>
    private object[] facts = [];

    public Matrix Matrix { get; } = matrix;

    public int[] Rows { get; } = rows;

    public int[] Columns { get; } = columns;

    public bool IsTransposed { get; init; }

    /// <summary>How many partners each line may have.</summary>
    public abstract Totals Totals { get; }

    /// <summary>True when its totals can be met, but nothing yet shows that its other rules can.</summary>
    public virtual bool MayBeEmpty => false;

    /// <summary>The longer side.</summary>
    public int Size => Columns.Length;

    /// <summary>True when the block is one forced pair.</summary>
    public bool IsSingleEntry => this is PlainBlock && Size == 1;

    /// <summary>
    /// What a higher layer knows about this block, worked out when first asked for and kept under its type. Threads
    /// that ask at once may each work it out, so it must depend on the block alone.
    /// </summary>
    public T Fact<T>(Func<T> workOut)
        where T : class
    {
        foreach (object fact in facts)
        {
            if (fact is T known)
            {
                return known;
            }
        }

        T found = workOut();
        facts = [.. facts, found];
        return found;
    }

    /// <summary>For each entry, its row and column in the whole matrix.</summary>
    public IEnumerable<(int Row, int Column)> Cells() =>
        Matrix
            .Pattern.Entries()
            .Select(entry =>
                IsTransposed ? (Columns[entry.Column], Rows[entry.Row]) : (Rows[entry.Row], Columns[entry.Column])
            );

    public override string ToString() => $"{Rows.Length} x {Columns.Length}";
}
