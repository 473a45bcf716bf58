using System.Runtime.CompilerServices;
using PermPS.Matrices;
using PermPS.Numerics;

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
        wide = isTransposed ? new Reshaping(matrix).Transpose() : matrix;
        matching = new Matching(wide.Pattern, shortestFirst: true);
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
        int padding = wide.RowCount;
        int[] owners = Array.ConvertAll(matching.RowOf, row => row >= 0 ? row : padding);
        int[] component = StrongComponents.Of(new Exchanges(wide.Pattern, owners));
        bool isSquare = wide.RowCount == wide.ColumnCount && wide.RowCount > 0;
        if (isSquare && !component.AsSpan(..padding).ContainsAnyExcept(component[0]))
        {
            return [PlainBlock.Whole(wide)];
        }

        bool[] isUsable = WithinComponents(component, Array.ConvertAll(owners, owner => component[owner]));
        return new ConnectedParts(wide, isUsable)
            .Split()
            .ConvertAll<Block>(part => new PlainBlock(part.Matrix, part.Rows, part.Columns)
            {
                IsTransposed = isTransposed,
            });
    }

    /// <returns>By entry, true where its row and column lie in one component.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool[] WithinComponents(int[] ofRow, int[] ofColumn)
    {
        Pattern pattern = wide.Pattern;
        bool[] isWithin = new bool[pattern.Count];
        for (int row = 0; row < pattern.RowCount; row++)
        {
            Pulse.Count(pattern[row].Length);
            int own = ofRow[row];
            ReadOnlySpan<int> columns = pattern[row];
            Span<bool> marks = isWithin.AsSpan(pattern.Start[row], columns.Length);
            for (int place = 0; place < columns.Length; place++)
            {
                marks[place] = ofColumn[columns[place]] == own;
            }
        }

        return isWithin;
    }

    /// <summary>
    /// A row points to the owners of its columns. One more node, numbered after the rows, stands for all padding:
    /// it owns the free columns and points to every row.
    /// </summary>
    private readonly struct Exchanges(Pattern pattern, int[] owners) : IArcs
    {
        private readonly int[] start = pattern.Start;
        private readonly int[] columns = pattern.Column;
        private readonly int padding = pattern.RowCount;

        public int NodeCount => padding + 1;

        public int Places(int node) => node == padding ? padding : start[node + 1] - start[node];

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int Target(int node, int place) => node == padding ? place : owners[columns[start[node] + place]];
    }
}
