using System.Runtime.CompilerServices;
using PermPS.Matrices;
using PermPS.Numerics;

namespace PermPS.Reduce;

/// <summary>Some rows and columns of a matrix, by their numbers there, with their entries.</summary>
internal readonly record struct Part(Matrix Matrix, int[] Rows, int[] Columns);

/// <summary>Cuts a matrix into the parts that its kept entries connect. A line with no such entry is in none.</summary>
/// <param name="isKept">By the numbers of the entries.</param>
internal sealed class ConnectedParts(Matrix matrix, bool[] isKept)
{
    private const int NoColumn = -1;

    private readonly Pattern pattern = matrix.Pattern;
    private readonly DisjointSets columnSets = new(matrix.ColumnCount);

    /// <summary>Each column's number within its part.</summary>
    private readonly int[] placeInPart = new int[matrix.ColumnCount];

    private Reshaping? reshaping;

    /// <returns>The parts in the order of their first rows.</returns>
    public List<Part> Split() => Group(JoinColumns()).ConvertAll(lines => Cut([.. lines.Rows], [.. lines.Columns]));

    /// <returns>For each row, a column of its part.</returns>
    private int[] JoinColumns()
    {
        int[] anchors = new int[pattern.RowCount];
        for (int row = 0; row < pattern.RowCount; row++)
        {
            Pulse.Count(1 + pattern[row].Length);
            ReadOnlySpan<int> columns = pattern[row];
            ReadOnlySpan<bool> kept = isKept.AsSpan(pattern.Start[row], columns.Length);
            int first = kept.IndexOf(true);
            anchors[row] = first < 0 ? NoColumn : Join(columns, kept, columnSets.Root(columns[first]));
        }

        return anchors;
    }

    /// <summary>In a dense matrix nearly every column is already right under the root, and needs nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Join(ReadOnlySpan<int> columns, ReadOnlySpan<bool> kept, int root)
    {
        for (int place = 0; place < columns.Length; place++)
        {
            // Whether an entry is kept is hard to predict, so both conditions make one branch.
            if (kept[place] & !columnSets.IsRightUnder(columns[place], root))
            {
                columnSets.Join(columns[place], root);
            }
        }

        return root;
    }

    private List<Indices> Group(int[] anchors)
    {
        List<Indices> parts = [];
        var partOfRoot = new Indices?[pattern.ColumnCount];
        for (int row = 0; row < pattern.RowCount; row++)
        {
            if (anchors[row] == NoColumn)
            {
                continue;
            }

            ref Indices? part = ref partOfRoot[columnSets.Root(anchors[row])];
            if (part is null)
            {
                Pulse.Count();
                part = new Indices([], []);
                parts.Add(part);
            }

            part.Rows.Add(row);
        }

        for (int column = 0; column < pattern.ColumnCount; column++)
        {
            if (partOfRoot[columnSets.Root(column)] is { } part)
            {
                placeInPart[column] = part.Columns.Count;
                part.Columns.Add(column);
            }
        }

        return parts;
    }

    private Part Cut(int[] rows, int[] columns)
    {
        Pulse.Count(rows.Length + columns.Length);
        bool hasAllLines = rows.Length == pattern.RowCount && columns.Length == pattern.ColumnCount;
        if (hasAllLines && !isKept.AsSpan().Contains(false))
        {
            return new Part(matrix, rows, columns);
        }

        reshaping ??= new Reshaping(matrix);
        return new Part(reshaping.Cut(rows, isKept, placeInPart, columns.Length), rows, columns);
    }

    private sealed record Indices(List<int> Rows, List<int> Columns);
}
