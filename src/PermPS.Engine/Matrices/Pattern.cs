using PermPS.Numerics;

namespace PermPS.Matrices;

/// <summary>
/// Where the entries of a matrix are: compressed rows, with the columns of each row in rising order.
/// </summary>
internal sealed class Pattern(int[] start, int[] column, int columnCount)
{
    /// <summary>Row i owns the entries from <c>Start[i]</c> up to <c>Start[i + 1]</c>.</summary>
    public int[] Start { get; } = start;

    public int[] Column { get; } = column;

    public int ColumnCount { get; } = columnCount;

    public int RowCount => Start.Length - 1;

    public int Count => Column.Length;

    public ReadOnlySpan<int> this[int row] => Column.AsSpan(Start[row], Start[row + 1] - Start[row]);

    /// <summary>The <see cref="Start"/> of a pattern whose entries lie in these rows, given in any order.</summary>
    public static int[] RowStarts(ReadOnlySpan<int> rowOfEntry, int rowCount)
    {
        Pulse.Count(rowOfEntry.Length);
        int[] starts = new int[rowCount + 1];
        foreach (int row in rowOfEntry)
        {
            starts[row + 1]++;
        }

        for (int row = 0; row < rowCount; row++)
        {
            starts[row + 1] += starts[row];
        }

        return starts;
    }

    /// <summary>The patterns one after the other, sharing no row and no column.</summary>
    public static Pattern AlongDiagonal(Pattern[] parts)
    {
        List<int> starts = [0];
        List<int> columns = [];
        int columnsBefore = 0;
        foreach (Pattern part in parts)
        {
            Pulse.Count(part.Count);
            int entriesBefore = columns.Count;
            starts.AddRange(part.Start.Skip(1).Select(first => entriesBefore + first));
            columns.AddRange(part.Column.Select(each => columnsBefore + each));
            columnsBefore += part.ColumnCount;
        }

        return new Pattern([.. starts], [.. columns], columnsBefore);
    }

    /// <summary>Every entry with its row, its column and its number, row by row. Too slow for a hot loop.</summary>
    public IEnumerable<(int Row, int Column, int Index)> Entries()
    {
        for (int row = 0; row < RowCount; row++)
        {
            Pulse.Count(Start[row + 1] - Start[row]);
            for (int index = Start[row]; index < Start[row + 1]; index++)
            {
                yield return (row, Column[index], index);
            }
        }
    }

    public int[] RowOfEachEntry()
    {
        int[] rows = new int[Count];
        for (int row = 0; row < RowCount; row++)
        {
            rows.AsSpan(Start[row]..Start[row + 1]).Fill(row);
        }

        return rows;
    }

    public int[] ColumnLengths()
    {
        int[] lengths = new int[ColumnCount];
        foreach (int each in Column)
        {
            lengths[each]++;
        }

        return lengths;
    }

    /// <summary>The number of the entry, or a negative number where the matrix is zero.</summary>
    public int Find(int row, int column) => Array.BinarySearch(Column, Start[row], Start[row + 1] - Start[row], column);

    /// <param name="source">For each entry of the transpose, its number here.</param>
    public Pattern Transpose(out int[] source)
    {
        int[] starts = RowStarts(Column, ColumnCount);
        int[] rows = new int[Count];
        source = new int[Count];
        int[] next = [.. starts];
        for (int i = 0; i < RowCount; i++)
        {
            Pulse.Count(Start[i + 1] - Start[i]);
            for (int k = Start[i]; k < Start[i + 1]; k++)
            {
                int at = next[Column[k]]++;
                rows[at] = i;
                source[at] = k;
            }
        }

        return new Pattern(starts, rows, RowCount);
    }
}
