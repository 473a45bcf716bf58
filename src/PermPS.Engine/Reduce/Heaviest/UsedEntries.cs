using PermPS.Matrices;
using PermPS.Numerics;

namespace PermPS.Reduce;

/// <summary>The used entries of each column in the order in which they came, all in one array.</summary>
internal sealed class UsedEntries
{
    private readonly int[] entries;
    private readonly (int Start, int Count)[] ofColumn;

    public UsedEntries(Pattern pattern)
    {
        int[] lengths = pattern.ColumnLengths();
        ofColumn = new (int, int)[lengths.Length];
        int room = 0;
        for (int column = 0; column < lengths.Length; column++)
        {
            ofColumn[column].Start = room;
            room += lengths[column];
        }

        entries = new int[room];
        Pulse.Count(room);
    }

    public ReadOnlySpan<int> this[int column] => entries.AsSpan(ofColumn[column].Start, ofColumn[column].Count);

    public void Add(int column, int entry) => entries[ofColumn[column].Start + ofColumn[column].Count++] = entry;

    public void Remove(int column, int entry)
    {
        Span<int> own = entries.AsSpan(ofColumn[column].Start, ofColumn[column].Count--);
        int place = own.IndexOf(entry);
        own[(place + 1)..].CopyTo(own[place..]);
    }

    public void Clear()
    {
        foreach (ref (int Start, int Count) column in ofColumn.AsSpan())
        {
            column.Count = 0;
        }
    }

    /// <summary>Column after column.</summary>
    public int[] ToArray()
    {
        List<int> all = [];
        for (int column = 0; column < ofColumn.Length; column++)
        {
            Pulse.Count(ofColumn[column].Count);
            all.AddRange(this[column]);
        }

        return [.. all];
    }
}
