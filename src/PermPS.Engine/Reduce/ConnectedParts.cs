using PermPS.Matrices;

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

    /// <returns>The parts in the order of their first rows.</returns>
    public List<Part> Split() => Group(JoinColumns()).ConvertAll(lines => Cut([.. lines.Rows], [.. lines.Columns]));

    /// <returns>For each row, one of its kept columns.</returns>
    private int[] JoinColumns()
    {
        int[] anchors = new int[pattern.RowCount];
        for (int row = 0; row < pattern.RowCount; row++)
        {
            int anchor = NoColumn;
            for (int k = pattern.Start[row]; k < pattern.Start[row + 1]; k++)
            {
                if (isKept[k])
                {
                    anchor = anchor == NoColumn ? pattern.Column[k] : anchor;
                    columnSets.Join(pattern.Column[k], anchor);
                }
            }

            anchors[row] = anchor;
        }

        return anchors;
    }

    private List<Lines> Group(int[] anchors)
    {
        List<Lines> parts = [];
        var partOfRoot = new Lines?[pattern.ColumnCount];
        for (int row = 0; row < pattern.RowCount; row++)
        {
            if (anchors[row] == NoColumn)
            {
                continue;
            }

            ref Lines? part = ref partOfRoot[columnSets.Root(anchors[row])];
            if (part is null)
            {
                part = new Lines([], []);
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
        bool hasAllLines = rows.Length == pattern.RowCount && columns.Length == pattern.ColumnCount;
        if (hasAllLines && !isKept.AsSpan().Contains(false))
        {
            return new Part(matrix, rows, columns);
        }

        int[] start = new int[rows.Length + 1];
        List<int> keptEntries = [];
        List<int> keptColumns = [];
        for (int i = 0; i < rows.Length; i++)
        {
            for (int k = pattern.Start[rows[i]]; k < pattern.Start[rows[i] + 1]; k++)
            {
                if (isKept[k])
                {
                    keptEntries.Add(k);
                    keptColumns.Add(placeInPart[pattern.Column[k]]);
                }
            }

            start[i + 1] = keptEntries.Count;
        }

        var kept = new Pattern(start, [.. keptColumns], columns.Length);
        return new Part(matrix.Gather(kept, [.. keptEntries]), rows, columns);
    }

    private sealed record Lines(List<int> Rows, List<int> Columns);
}
