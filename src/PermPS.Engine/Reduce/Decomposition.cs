using PermPS.Numerics;

namespace PermPS.Reduce;

/// <summary>Splits a matrix into blocks whose counts multiply, and drops the entries that no assignment uses.</summary>
internal sealed class Decomposition
{
    private readonly Matrix matrix;
    private readonly ISplitter splitter;

    public Decomposition(Matrix matrix)
    {
        this.matrix = matrix.Limits.HasRules ? throw new RefusalException("Rules cannot be counted yet.") : matrix;
        splitter = matrix.Limits.IsEmpty ? new MatchingSplitter(matrix) : new FlowSplitter(matrix);
        Blocks = HasMatching ? splitter.Split() : [];
    }

    public bool HasMatching => splitter.HasMatching;

    /// <inheritdoc cref="ISplitter.MostPairs"/>
    public int MostPairs => splitter.MostPairs;

    public IReadOnlyList<Block> Blocks { get; }

    /// <summary>Why there is no assignment.</summary>
    public Obstacle Explain() => splitter.Explain();

    /// <summary>For each entry of a block, its number in the matrix.</summary>
    public IEnumerable<int> Entries(Block block)
    {
        foreach ((int i, int j, _) in block.Matrix.Pattern.Entries())
        {
            yield return block.IsTransposed
                ? matrix.Pattern.Find(block.Columns[j], block.Rows[i])
                : matrix.Pattern.Find(block.Rows[i], block.Columns[j]);
        }
    }

    /// <summary>
    /// Joins assignments of the blocks into assignments of the matrix. Each is its entries' numbers, rising.
    /// </summary>
    /// <param name="assignments">Asked for each block with a choice, and its number.</param>
    public int[][] Gather(int count, Func<Block, int, int[][]> assignments)
    {
        int[] forced = [.. Blocks.Where(block => block.IsSingleEntry).SelectMany(Entries)];
        List<int>[] joined = [.. Enumerable.Range(0, count).Select(_ => new List<int>(forced.Pulsing()))];
        for (int number = 0; number < Blocks.Count; number++)
        {
            Block block = Blocks[number];
            if (block.IsSingleEntry)
            {
                continue;
            }

            int[] inMatrix = [.. Entries(block)];
            foreach ((List<int> whole, int[] part) in joined.Zip(assignments(block, number)))
            {
                Pulse.Count(part.Length);
                whole.AddRange(part.Select(entry => inMatrix[entry]));
            }
        }

        return Array.ConvertAll(joined, entries => entries.Order().Pulsing().ToArray());
    }
}
