using PermPS.Matrices;
using PermPS.Model;

namespace PermPS.Tests;

public class PairGraphTests
{
    /// <summary>Three rows of four columns, of which row 1 and column 2 are empty.</summary>
    private static readonly PairGraph Graph = new(new Pattern([0, 2, 2, 5], [0, 3, 0, 1, 3], columnCount: 4));

    [Fact]
    public void Each_line_sees_its_pairs_and_partners_in_rising_order()
    {
        IEnumerable<int> lines = Enumerable.Range(0, Graph.LineCount);
        int[][] pairs =
        [
            [0, 1],
            [],
            [2, 3, 4],
            [0, 2],
            [3],
            [],
            [1, 4],
        ];
        int[][] partners =
        [
            [3, 6],
            [],
            [3, 4, 6],
            [0, 2],
            [2],
            [],
            [0, 2],
        ];
        Assert.Equal(pairs, lines.Select(line => Graph.PairsOf(line).ToArray()));
        Assert.Equal(partners, lines.Select(line => Graph.PartnersOf(line).ToArray()));
        Assert.Equal([0, 1, 2], lines.Where(Graph.IsRow));
    }

    [Fact]
    public void Each_pair_knows_its_row_and_its_column()
    {
        IEnumerable<int> pairs = Enumerable.Range(0, Graph.PairCount);
        Assert.Equal([0, 0, 2, 2, 2], pairs.Select(Graph.RowOf));
        Assert.Equal([0, 3, 0, 1, 3], pairs.Select(Graph.ColumnOf));
        Assert.Equal([3, 6, 3, 4, 6], pairs.Select(Graph.ColumnLineOf));
    }
}
