namespace PermPS.Reduce;

/// <summary>
/// Splits a matrix into blocks whose permanents multiply (Dulmage and Mendelsohn), and drops the entries that no
/// matching uses. A tall matrix is transposed first, so that it is always the rows that must all be matched.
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
        Blocks = HasMatching ? new BlockSplitter(Matrix, Matching).Split() : [];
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
        foreach ((int blockRow, int blockColumn, _) in block.Matrix.Pattern.Entries())
        {
            (int row, int column) = Original(block.Rows[blockRow], block.Columns[blockColumn]);
            yield return original.Pattern.Find(row, column);
        }
    }

    /// <summary>
    /// Joins matchings of the blocks, each the column of every row, into matchings of <see cref="Matrix"/>.
    /// </summary>
    /// <param name="matchings">Asked for each block with a choice, and its number.</param>
    public int[][] Gather(int count, Func<Block, int, int[][]> matchings)
    {
        // Any one matching already has the pairs of the blocks without a choice.
        int[][] joined = [.. Enumerable.Range(0, count).Select(_ => (int[])Matching.ColumnOf.Clone())];
        for (int number = 0; number < Blocks.Count; number++)
        {
            Block block = Blocks[number];
            if (block.Size == 1)
            {
                continue;
            }

            foreach ((int[] whole, int[] part) in joined.Zip(matchings(block, number)))
            {
                for (int row = 0; row < part.Length; row++)
                {
                    whole[block.Rows[row]] = block.Columns[part[row]];
                }
            }
        }

        return joined;
    }
}
