namespace PermPS.Formats;

/// <summary>The part of a table that may still belong to the matrix, and what is known of its labels.</summary>
internal sealed class Grid
{
    /// <summary>So many cells other than 0 and 1 are enough to tell integers from fractions.</summary>
    private const int JudgedValues = 10_000;

    public Grid(List<TableRow> rows, List<TableRow> emptyRows, bool? hasHeader, bool? hasRowLabels)
    {
        Rows = rows.FindAll(row => row.Filled > 0);
        EmptyRows = [.. emptyRows, .. rows.Where(row => row.Filled == 0)];
        HasHeader = hasHeader;
        HasRowLabels = hasRowLabels;
        Left = Rows.Count == 0 ? 0 : Rows.Min(row => row.First);
        End = SizeCap.Rows.Check(Rows.Count == 0 ? 0 : Rows.Max(row => row.End));
    }

    /// <summary>None of them is empty.</summary>
    public List<TableRow> Rows { get; }

    /// <summary>These are padding, or else rows of zeros.</summary>
    public List<TableRow> EmptyRows { get; }

    /// <summary>Null until it is decided.</summary>
    public bool? HasHeader { get; }

    public bool? HasRowLabels { get; }

    public int Left { get; }

    /// <summary>One past the last column.</summary>
    public int End { get; }

    public int Width => End - Left;

    public List<TableRow> Body => HasHeader == true ? [.. Rows.Skip(1)] : Rows;

    public int FirstDataColumn => HasRowLabels == true ? Left + 1 : Left;

    /// <summary>True for a blank cell outside the corner.</summary>
    public bool HasBlanks =>
        Rows.Skip(1).Any(row => row.Filled < Width) || Rows.Take(1).Any(row => row.Filled < Width - 1);

    /// <summary>True for marks below the first row.</summary>
    public bool HasMarks => Rows.Skip(1).Any(row => row.HasMarks || (row.Filled == 1 && StartsWithMark(row)));

    public bool BlankMeansNo
    {
        get
        {
            bool hasZeros = Body.Exists(row => row.HasZeros || row.FirstCell.Text == "0");
            return HasBlanks || (!hasZeros && (HasMarks || Rows.Exists(StartsWithMark)));
        }
    }

    public Grid WithRows(List<TableRow> rows) => new(rows, EmptyRows, HasHeader, HasRowLabels);

    public Grid WithLabels(bool? hasHeader, bool? hasRowLabels) => new(Rows, EmptyRows, hasHeader, hasRowLabels);

    /// <summary>Takes columns out, and brings one to the left edge. The empty margins stay.</summary>
    public Grid Rearranged(IReadOnlyCollection<int> removed, int? leftmost = null)
    {
        if (removed.Count == 0 && (leftmost ?? Left) == Left)
        {
            return this;
        }

        List<int> kept = [.. Enumerable.Range(0, Rows.Max(row => row.Count)).Except(removed)];
        if (leftmost is { } moved)
        {
            kept.Remove(moved);
            kept.Insert(Left, moved);
        }

        int[] columns = [.. kept];
        int[] sourceColumns = Array.ConvertAll(columns, Rows[0].SourceColumn);
        var builder = new TableRow.Builder();
        TableRow Narrow(TableRow row) => row.Select(columns, sourceColumns, builder);
        return new Grid(Rows.ConvertAll(Narrow), EmptyRows.ConvertAll(Narrow), HasHeader, HasRowLabels);
    }

    /// <summary>True when such a cell stands beyond the first row and column.</summary>
    public bool HasInside(CellKind kind) => Rows.Skip(1).Any(row => row.Has(kind, Left + 1));

    public Inside KindOfInside() =>
        Rows.Skip(1)
            .Where(row => row.Values.Real is not null)
            .SelectMany(row => row.Values.Real!.Skip(row.Values.Before(Left + 1)))
            .Where(value => value != 1)
            .Take(JudgedValues)
            .Select(value => value == Math.Floor(value) ? Inside.Integers : Inside.Fractions)
            .DefaultIfEmpty(Inside.Binary)
            .Max();

    private static bool StartsWithMark(TableRow row) => row.FirstCell.Kind == CellKind.Mark;
}
