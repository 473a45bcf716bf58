using PermPS.Numerics;

namespace PermPS.Reduce;

/// <summary>Splits a matrix into blocks whose counts multiply, and drops the entries that no assignment uses.</summary>
internal sealed class Decomposition
{
    private readonly Matrix matrix;
    private readonly ISplitter splitter;

    /// <param name="pairCount">Under rules, how many pairs an assignment must have, if that is asked.</param>
    public Decomposition(Matrix matrix, int? pairCount = null)
    {
        this.matrix = matrix;
        PairCount = pairCount;
        splitter = matrix.Limits.IsEmpty ? new MatchingSplitter(matrix) : UnderLimits(matrix, pairCount);
        Blocks = HasMatching ? splitter.Split() : [];
    }

    /// <summary>Under rules, true only says that no obstacle was met. See <see cref="Block.MayBeEmpty"/>.</summary>
    public bool HasMatching => splitter.HasMatching;

    /// <inheritdoc cref="ISplitter.MostPairs"/>
    public int MostPairs => splitter.MostPairs;

    public int? PairCount { get; }

    public IReadOnlyList<Block> Blocks { get; }

    /// <summary>Why there is no assignment.</summary>
    public Obstacle Explain() => splitter.Explain();

    /// <summary>For each entry of a block, its number in the matrix.</summary>
    public IEnumerable<int> Entries(Block block) =>
        block.Matrix == matrix
            ? Enumerable.Range(0, matrix.NonZeroCount)
            : block.Cells().Select(cell => matrix.Pattern.Find(cell.Row, cell.Column));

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

    /// <summary>What the totals alone rule out is quicker to find, and simpler to explain.</summary>
    private static ISplitter UnderLimits(Matrix matrix, int? pairCount)
    {
        var byTotals = new FlowSplitter(matrix);
        return matrix.Limits.HasRules && byTotals.HasMatching ? new RuleSplitter(matrix, pairCount) : byTotals;
    }
}
