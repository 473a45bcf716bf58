using PermPS.Matrices;

namespace PermPS.Reduce;

/// <summary>
/// Splits a matrix without limits (Dulmage and Mendelsohn). That case is the common one, and a matching is much
/// quicker to find than a flow. A tall matrix is transposed, so that it is always the rows that must all be matched.
/// </summary>
internal sealed class MatchingSplitter : ISplitter
{
    private readonly bool isTransposed;
    private readonly Matrix wide;
    private readonly Matching matching;

    public MatchingSplitter(Matrix matrix)
    {
        isTransposed = matrix.RowCount > matrix.ColumnCount;
        wide = isTransposed ? matrix.Transpose() : matrix;
        matching = new Matching(wide.Pattern);
    }

    public bool HasMatching => matching.Size == wide.RowCount;

    public int MostPairs => matching.Size;

    public Obstacle Explain()
    {
        (List<int> crowd, List<int> scarce) = matching.Bottleneck();
        return new Shortage(isTransposed, [.. crowd], [.. scarce], crowd.Count, scarce.Count);
    }

    public List<Block> Split()
    {
        Pattern pattern = wide.Pattern;
        var exchanges = new Exchanges(pattern, matching);
        int[] component = StrongComponents.Of(exchanges);
        bool[] isUsable = new bool[pattern.Count];
        for (int row = 0; row < pattern.RowCount; row++)
        {
            for (int k = pattern.Start[row]; k < pattern.Start[row + 1]; k++)
            {
                isUsable[k] = component[row] == component[exchanges.Owner(pattern.Column[k])];
            }
        }

        return new ConnectedParts(wide, isUsable)
            .Split()
            .ConvertAll(part => new Block(part.Matrix, part.Rows, part.Columns) { IsTransposed = isTransposed });
    }

    /// <summary>
    /// A row points to the owners of its columns. One more node, numbered after the rows, stands for all padding:
    /// it owns the free columns and points to every row.
    /// </summary>
    private readonly struct Exchanges(Pattern pattern, Matching matching) : IArcs
    {
        public int NodeCount => Padding + 1;

        private int Padding => pattern.RowCount;

        public int Places(int node) => node == Padding ? pattern.RowCount : pattern[node].Length;

        public int Target(int node, int place) => node == Padding ? place : Owner(pattern[node][place]);

        public int Owner(int column) => matching.RowOf[column] >= 0 ? matching.RowOf[column] : Padding;
    }
}
