using PermPS.Matrices;

namespace PermPS.Reduce;

/// <summary>
/// Splits a matrix into blocks whose permanents multiply (Dulmage and Mendelsohn), and drops the entries that no matching uses.
/// A tall matrix is transposed first, so that it is always the rows that must all be matched.
/// </summary>
internal sealed class Decomposition
{
    private readonly Matrix original;

    public Decomposition(Matrix matrix)
    {
        original = matrix;
        IsTransposed = matrix.RowCount > matrix.ColumnCount;
        Matrix = IsTransposed ? matrix.Transpose() : matrix;
        Matching = new Matching(Matrix.Pattern);
        Blocks = HasMatching ? Split() : [];
    }

    public bool IsTransposed { get; }

    public Matrix Matrix { get; }

    public Matching Matching { get; }

    public bool HasMatching => Matching.Size == Matrix.RowCount;

    public IReadOnlyList<Block> Blocks { get; }

    /// <summary>A place in <see cref="Matrix"/> as one in the matrix that was given.</summary>
    public (int Row, int Column) Original(int row, int column) => IsTransposed ? (column, row) : (row, column);

    /// <summary>For each entry of a block, its number in the matrix that was given.</summary>
    public IEnumerable<int> Entries(Block block)
    {
        Pattern pattern = block.Matrix.Pattern;
        for (int i = 0; i < pattern.RowCount; i++)
        {
            for (int k = pattern.Start[i]; k < pattern.Start[i + 1]; k++)
            {
                (int row, int column) = Original(block.Rows[i], block.Columns[pattern.Column[k]]);
                yield return original.Pattern.Find(row, column);
            }
        }
    }

    /// <summary>Joins matchings of the blocks, each the column of every row, into matchings of <see cref="Matrix"/>.</summary>
    /// <param name="matchings">Asked for each block with a choice, and its number.</param>
    public int[][] Gather(int count, Func<Block, int, int[][]> matchings)
    {
        int[][] whole = [.. Enumerable.Range(0, count).Select(_ => (int[])Matching.ColumnOf.Clone())];
        foreach (
            (Block block, int number) in Blocks
                .Select((block, number) => (block, number))
                .Where(each => each.block.Size > 1)
        )
        {
            foreach ((int[] into, int[] part) in whole.Zip(matchings(block, number)))
            {
                for (int i = 0; i < part.Length; i++)
                {
                    into[block.Rows[i]] = block.Columns[part[i]];
                }
            }
        }

        return whole;
    }

    private List<Block> Split()
    {
        Pattern pattern = Matrix.Pattern;
        int[] component = StrongComponents.Of(pattern, Matching);
        bool IsUsed(int row, int column) =>
            component[row] == component[Matching.RowOf[column] is >= 0 and int owner ? owner : pattern.RowCount];

        // The padding ties all rectangular parts into one component, so used entries alone decide what is connected.
        int[] parent = [.. Enumerable.Range(0, pattern.ColumnCount)];
        int Root(int column)
        {
            while (parent[column] != column)
            {
                column = parent[column] = parent[parent[column]];
            }

            return column;
        }

        for (int row = 0; row < pattern.RowCount; row++)
        {
            foreach (int column in pattern[row])
            {
                if (IsUsed(row, column))
                {
                    parent[Root(column)] = Root(Matching.ColumnOf[row]);
                }
            }
        }

        var parts = new List<(List<int> Rows, List<int> Columns)>();
        int[] partOfRoot = new int[pattern.ColumnCount],
            local = new int[pattern.ColumnCount];
        for (int row = 0; row < pattern.RowCount; row++)
        {
            ref int part = ref partOfRoot[Root(Matching.ColumnOf[row])];
            if (part == 0)
            {
                parts.Add(([], []));
                part = parts.Count;
            }

            parts[part - 1].Rows.Add(row);
        }

        for (int column = 0; column < pattern.ColumnCount; column++)
        {
            if (partOfRoot[Root(column)] is > 0 and int part)
            {
                local[column] = parts[part - 1].Columns.Count;
                parts[part - 1].Columns.Add(column);
            }
        }

        return parts.ConvertAll(part => Cut([.. part.Rows], [.. part.Columns], local, IsUsed));
    }

    private Block Cut(int[] rows, int[] columns, int[] local, Func<int, int, bool> isUsed)
    {
        if (rows.Length == Matrix.RowCount && columns.Length == Matrix.ColumnCount && rows.Length == columns.Length)
        {
            return new Block(Matrix, rows, columns);
        }

        Pattern pattern = Matrix.Pattern;
        int[] start = new int[rows.Length + 1];
        List<int> source = [],
            kept = [];
        for (int i = 0; i < rows.Length; i++)
        {
            for (int k = pattern.Start[rows[i]]; k < pattern.Start[rows[i] + 1]; k++)
            {
                if (isUsed(rows[i], pattern.Column[k]))
                {
                    source.Add(k);
                    kept.Add(local[pattern.Column[k]]);
                }
            }

            start[i + 1] = source.Count;
        }

        return new Block(Matrix.Gather(new Pattern(start, [.. kept], columns.Length), [.. source]), rows, columns);
    }
}
