using static PermPS.MatrixInputException;

namespace PermPS.Formats;

/// <summary>Where a grid stands in a table: below any titles, and without what is only padding.</summary>
internal sealed class Frame
{
    /// <summary>So many cells other than 0 and 1 are enough to tell integers from fractions.</summary>
    private const int JudgedValues = 10_000;

    public Frame(Table table)
    {
        Rows = table.FilledRows();
        Rows.RemoveRange(0, Titles.Count(Rows, table.Options));
        if (Rows.Count == 0)
        {
            return;
        }

        if (table.Options.RowLabels != false && HasRunningNumbers())
        {
            Rows.FindAll(row => row.First.Column == 0).ForEach(row => row.DropFirst());
        }

        Left = Rows.Min(row => row.First.Column);
        End = Limit.Rows.Check(Rows.Max(row => row.End));
        HasBlanks = Rows.Skip(1).Any(row => row.Filled < Width) || Rows[0].Filled < Width - 1;
        HasZeros = Rows.Exists(row => row.HasZeros || row.First.Text == "0");
        HasMarks = Rows.Skip(1).Any(row => row.HasMarks || (row.Filled == 1 && StartsWithMark(row)));
        LacksCorner = HeaderLacksCorner(table);
        CheckLengths();
    }

    /// <summary>None of them is empty.</summary>
    public List<TableRow> Rows { get; }

    public int Left { get; }

    /// <summary>One past the last column.</summary>
    public int End { get; }

    public int Width => End - Left;

    /// <summary>True for a blank cell outside the corner.</summary>
    public bool HasBlanks { get; }

    public bool HasZeros { get; }

    /// <summary>True for marks below the first row.</summary>
    public bool HasMarks { get; }

    /// <summary>R, and pandas between spaces, write no cell above the row labels.</summary>
    public bool LacksCorner { get; }

    public bool BlankMeansNo => HasBlanks || (!HasZeros && (HasMarks || Rows.Exists(StartsWithMark)));

    /// <summary>The first row without the corner.</summary>
    public string[] Top()
    {
        int first = LacksCorner ? Left : Left + 1;
        return [.. Enumerable.Range(first, Width - 1).Select(j => Rows[0][j])];
    }

    public Body KindOfBody() =>
        Rows.Skip(1)
            .Where(row => row.Values.Real is not null)
            .SelectMany(row => row.Values.Real!.Skip(row.Values.Before(Left + 1)))
            .Where(value => value != 1)
            .Take(JudgedValues)
            .Select(value => value == Math.Floor(value) ? Body.Integers : Body.Fractions)
            .DefaultIfEmpty(Body.Binary)
            .Max();

    private static bool StartsWithMark(TableRow row) => CellReader.KindOf(row.First.Text) == CellKind.Mark;

    private static bool StartsWithNumberAndName(TableRow row) =>
        row is { First.Column: 0, Unreadable: (1, var name) }
        && !NumberText.IsBroken(name)
        && row.First.Text.All(char.IsAsciiDigit);

    /// <summary>pandas, R and many people number the rows in a column before their names.</summary>
    private bool HasRunningNumbers()
    {
        TableRow header = Rows[0];
        List<TableRow> body = Rows[1..];
        bool leavesTwoByTwo = body.Count >= 2 && header.End >= 4;
        bool headsNames = header is { First.Column: 1 } or { Unreadable.Column: 1 };
        return leavesTwoByTwo
            && headsNames
            && new Edge(header.Cells![2..]).IsText(tableHasMarks: true)
            && body.TrueForAll(StartsWithNumberAndName)
            && body.DistinctBy(row => row.First.Text).Count() == body.Count;
    }

    private bool HeaderLacksCorner(Table table)
    {
        ReadOptions options = table.Options;
        bool mayHaveBothLabels = Rows.Count > 1 && options.Header != false && options.RowLabels != false;
        bool isOneShort = Rows[0].Count == End - 1 && Rows[0].Filled == End - 1;
        if (!mayHaveBothLabels || !isOneShort || Rows.Skip(1).Any(row => row.Count < End))
        {
            return false;
        }

        var header = new Edge(Rows[0].Cells!);
        bool isNumberedByPandas = table.IsSpaced && header.Cells.Count > 2 && header.CountsFromZero;
        return options.Header == true || header.IsText(HasMarks) || isNumberedByPandas;
    }

    /// <summary>Blames the row whose length is the odd one out.</summary>
    private void CheckLengths()
    {
        List<TableRow> checkedRows = LacksCorner ? Rows[1..] : Rows;
        if (checkedRows.TrueForAll(row => row.Count >= End))
        {
            return;
        }

        int Length(TableRow row) => Math.Min(row.Count, End);
        int usual = checkedRows.GroupBy(Length).MaxBy(group => group.Count())!.Key;
        TableRow odd = checkedRows.Find(row => Length(row) != usual) ?? Rows[0];
        string text = odd.Cells is { } cells ? string.Join(',', cells) : $"{odd.First.Text},...";
        string advice = odd == Rows[0] ? $" If it is a title, add -Skip {odd.Line}." : "";
        string cause = $"The row {Quote(text)} has {odd.Count} cells, but other rows have {usual}.{advice}";
        throw new MatrixInputException(cause, odd.Line, Math.Min(odd.Count, usual) + 1, text);
    }
}
