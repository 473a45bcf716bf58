namespace PermPS.Formats;

/// <summary>
/// Brings the column of names to the left of a grid, and sets aside the other columns of text. A column that could
/// hold answers in unknown words stays, so that its cells are refused.
/// </summary>
internal sealed class TextColumns
{
    /// <summary>Two different words may be someone's yes and no.</summary>
    private const int LeastKindsOfText = 3;

    /// <summary>Fewer numbers rise by chance too often to be doubted.</summary>
    private const int LeastRising = 3;

    private readonly Grid grid;
    private readonly Table table;
    private readonly bool hasHeader;
    private readonly List<TableLine> columns;

    /// <summary>The columns that have text, or a heading that promises it.</summary>
    private readonly List<TableLine> textual;
    private readonly List<TableLine> data;

    private TextColumns(Grid grid, Table table)
    {
        this.grid = grid;
        this.table = table;
        hasHeader = grid.HasHeader ?? StartsWithHeadings();
        columns = [.. Enumerable.Range(grid.Left, grid.Width).Select(j => TableLine.Column(grid, j, hasHeader))];
        HashSet<int> withText =
        [
            .. grid
                .Rows.Skip(hasHeader ? 1 : 0)
                .SelectMany(row => row.CellsOf(CellKind.Text, 0))
                .Select(cell => cell.Column),
        ];
        textual = columns.FindAll(column => withText.Contains(column.Index) || IsTextByHeading(column));
        data =
        [
            .. columns
                .Except(textual)
                .Where(column => !Headings.NamesId(column.Heading) && !Headings.IsTotal(column.Heading)),
        ];
    }

    private int Height => grid.Rows.Count - (hasHeader ? 1 : 0);

    public static Grid SetAside(Grid grid, Table table) =>
        grid.Rows.Count > 1 ? new TextColumns(grid, table).SetAside() : grid;

    /// <summary>What the text in a column is, where its heading or its form leaves no doubt. Otherwise null.</summary>
    public static string? PlainKindOf(TableLine column)
    {
        if (Headings.NamesNotes(column.Heading))
        {
            int texts = column.Cells.Count(cell => cell.Kind is CellKind.Text or CellKind.Answer);
            bool hasMarks = column.Cells.Any(cell => cell.Kind == CellKind.Mark && !cell.IsZero);
            bool isMostlyText = column.Cells.Count(cell => cell.Kind == CellKind.Number) < Math.Max(1, texts);
            return isMostlyText && !hasMarks ? "notes" : null;
        }

        if (IsEmptyNames(column))
        {
            return "empty";
        }

        if (column.HoldsStamps)
        {
            return "addresses or times";
        }

        bool isNamed = Headings.NamesContact(column.Heading) || Headings.NamesId(column.Heading);
        return isNamed && HoldsNoAnswers(column, mayHoldNumbers: true) ? "text" : null;
    }

    /// <summary>An anonymous form leaves this behind. An empty column headed Nurse would be a job.</summary>
    private static bool IsEmptyNames(TableLine column) =>
        Exclusions.Says(column.Anchor, "name") && !column.Filled.Any();

    private static bool HoldsNoAnswers(TableLine column, bool mayHoldNumbers)
    {
        bool IsEntry(Cell cell) =>
            cell.Kind switch
            {
                CellKind.Mark => !cell.IsZero || char.IsLetter(cell.Text[0]),
                CellKind.Number or CellKind.Ratio => !mayHoldNumbers || cell.IsBinary,
                _ => false,
            };

        int words = column.Words.Count();
        bool hasFewAnswers = column.Cells.Count(cell => cell.Kind == CellKind.Answer) < words;
        return hasFewAnswers && !column.Cells.Any(IsEntry) && !column.Words.Any(Marks.IsHedge);
    }

    /// <summary>A note may well say ok. Where other columns say that too, Notes is more likely a job.</summary>
    private bool IsTextByHeading(TableLine column)
    {
        bool IsUsedElsewhere(Cell answer) =>
            columns.Exists(other => other != column && other.Cells.Any(cell => Exclusions.Says(cell, answer.Text)));
        bool IsEntry(Cell cell) =>
            cell.Kind == CellKind.Answer ? IsUsedElsewhere(cell) : !cell.IsZero || cell.Kind == CellKind.Number;
        return IsEmptyNames(column) || (Headings.NamesNotes(column.Heading) && !column.Cells.Any(IsEntry));
    }

    private bool StartsWithHeadings()
    {
        List<Cell> top = [.. grid.Rows[0].Cells(grid.Left, grid.End)];
        bool HeadsEntries(Cell cell) => cell.IsWord && grid.Rows[1][cell.Column].Kind != CellKind.Text;
        bool hasEntries = top.Exists(cell => cell.Kind is CellKind.Number or CellKind.Mark);
        bool hasKnownCorner = top[0].IsBlank || Headings.IsUsual(top[0].Text) || Headings.NamesAside(top[0].Text);
        return (hasKnownCorner && top.Exists(cell => cell.IsWord)) || top.Count(HeadsEntries) >= (hasEntries ? 2 : 1);
    }

    private Grid SetAside()
    {
        TableLine? names = FindNames();
        List<TableLine> aside = PassOverText(names);
        CheckIsNoList(names, aside);
        bool movesNames = names is not null && names != columns[0];
        if (movesNames && PassOverRowNumbers(columns[0], names!))
        {
            aside.Add(columns[0]);
        }

        // Words that stand first in a plain grid are left to the guess that weighs both edges together.
        bool isHeadedAsNames = names is not null && Headings.NamesPeople(names.Heading);
        bool settlesLabels =
            movesNames || isHeadedAsNames || names is { IsMostlyWords: false } || table.Options.Row is not null;
        bool? header = HeaderIsCertain(names) ? grid.HasHeader ?? true : grid.HasHeader;
        Grid narrowed = grid.Rearranged(aside.ConvertAll(column => column.Index), names?.Index);
        return narrowed.WithLabels(header, settlesLabels ? true : grid.HasRowLabels);
    }

    private List<TableLine> PassOverText(TableLine? names)
    {
        List<TableLine> aside = [];
        foreach (TableLine column in textual.Where(column => column != names && !StaysFirst(column, names)))
        {
            if (data.Count > 0 && !column.IsIncluded(table.Options) && KindOf(column) is { } kind)
            {
                aside.Add(column);
                table.Findings.PassOver(column, kind);
            }
        }

        return aside;
    }

    /// <summary>The first column may yet be found to be labels, or the user has said that it is data.</summary>
    private bool StaysFirst(TableLine column, TableLine? names) =>
        column == columns[0] && (grid.HasRowLabels == false || (names is null && PlainKindOf(column) is null));

    /// <summary>Name,1,2,3,Total is a header, though most of it is numbers.</summary>
    private bool HeaderIsCertain(TableLine? names)
    {
        bool hasCorner = columns[0].Heading == "" || columns.Exists(column => Headings.NamesPeople(column.Heading));
        bool namesAside = columns.Skip(1).Any(column => column.Anchor.IsWord && Headings.NamesAside(column.Heading));
        bool namesRow = table.Options.Row is { } row && Exclusions.IsHeading(grid.Rows, row);
        bool headsIds = names is not null && (Headings.NamesId(names.Heading) || IsIdsInPlaceOfNames(names));
        return namesRow || headsIds || (hasHeader && hasCorner && namesAside);
    }

    private TableLine? FindNames()
    {
        if (table.Options.Row is { } given)
        {
            return columns[Exclusions.FindColumns(grid.Rows, given, table.Options)[0] - grid.Left];
        }

        // An index that a program added gives way to names.
        bool startsWithIndex = table.Options.RowLabels is null && (columns[0].IsCounting || columns[0].HoldsIds);
        if (grid.HasRowLabels is { } standFirst && !startsWithIndex)
        {
            return standFirst ? columns[0] : null;
        }

        List<TableLine> candidates = textual.FindAll(CouldBeNames);
        return candidates
            .OrderByDescending(column => Headings.NamesPeople(column.Heading))
            .ThenBy(column => column.HoldsStamps)
            .ThenBy(column => column.HasRepeats)
            .FirstOrDefault()
            ?? columns.Find(IsIdsInPlaceOfNames);
    }

    private bool CouldBeNames(TableLine column)
    {
        bool holdsCodes = Headings.NamesId(column.Heading) && column.Words.Any() && !column.HasRepeats;
        if (
            !(column.IsMostlyWords || holdsCodes)
            || Headings.NamesNotes(column.Heading)
            || column.IsIncluded(table.Options)
        )
        {
            return false;
        }

        bool isPlaced = column == columns[0] || Headings.NamesPeople(column.Heading) || FollowsRowNumbers(column);
        return isPlaced || (IsDistinctText(column) && KindOf(column) is not null);
    }

    private bool FollowsRowNumbers(TableLine column) =>
        hasHeader
        && column == columns[1]
        && columns.Count > 3
        && columns[0].HoldsIds
        && column.Cells.All(cell => cell.IsWord);

    private bool IsIdsInPlaceOfNames(TableLine column) =>
        (Headings.NamesId(column.Heading) || Headings.NamesPeople(column.Heading))
        && column.HoldsIds
        && !column.IsIncluded(table.Options)
        && (column == columns[0] || !columns[0].Cells.Any(cell => cell.MayBeWord))
        && (column.IsCounting || data.TrueForAll(other => other.IsBinary));

    /// <summary>pandas, R and many people number the rows in a column before their names.</summary>
    private bool PassOverRowNumbers(TableLine first, TableLine names)
    {
        if (first.IsIncluded(table.Options) || IsInSeries(first) || textual.Contains(first))
        {
            return false;
        }

        bool isHeadedSo = first.Label == "" || Headings.NamesId(first.Heading);
        bool adjoinsNames = names == columns[1] && first.HoldsIds;
        if (first.IsCounting && (isHeadedSo || adjoinsNames))
        {
            table.Findings.Say($"Passed over {first}, which numbers the rows.");
        }
        else if (first.HoldsIds && (isHeadedSo || (adjoinsNames && hasHeader)))
        {
            table.Findings.PassOver(first, "ids");
        }
        else if (first.Label == "" || adjoinsNames || Rises(first))
        {
            table.Findings.Ask(first.Doubt("could number the rows"));
        }
        else
        {
            return false;
        }

        return true;
    }

    private bool Rises(TableLine column)
    {
        List<double> numbers = [.. column.Cells.Select(cell => cell.Entry.Real)];
        return Height >= LeastRising && column.HoldsIds && numbers.Order().SequenceEqual(numbers);
    }

    /// <returns>What the column holds, or null if it could be meant as entries.</returns>
    private string? KindOf(TableLine column)
    {
        if (PlainKindOf(column) is { } plain)
        {
            bool isAmongData = !column.Filled.Any() && !IsOutsideData(column);
            return isAmongData ? null : plain;
        }

        if (Headings.NamesPeople(column.Heading) && IsDistinctText(column))
        {
            return "text";
        }

        if (!HoldsNoAnswers(column, mayHoldNumbers: false) || IsInSeries(column))
        {
            return null;
        }

        bool isNamed = Headings.NamesAttribute(column.Heading) || Headings.NamesPeople(column.Heading);
        return isNamed || IsFreeText(column) ? "text" : null;
    }

    /// <summary>Judges a column whose heading does not say what it is.</summary>
    private bool IsFreeText(TableLine column)
    {
        HashSet<string> words = new(column.Words, StringComparer.OrdinalIgnoreCase);
        bool sharesWords = textual.Exists(other => other != column && other.Words.Any(words.Contains));
        if (sharesWords || (words.Any(NumberText.LooksNumeric) && !column.HoldsDates) || Choices.AreListedIn(column))
        {
            return false;
        }

        bool isProse = hasHeader && words.Any(word => word.Contains(' '));
        bool isVaried = words.Count >= LeastKindsOfText;
        return IsOutsideData(column)
            ? isVaried || isProse || IsDistinctText(column)
            : isVaried && IsDistinctText(column);
    }

    private bool IsDistinctText(TableLine column) =>
        Height > 1 && column.Cells.All(cell => cell.MayBeWord) && !column.HasRepeats;

    private bool IsOutsideData(TableLine column) =>
        data.Count == 0 || column.Index < data[0].Index || column.Index > data[^1].Index;

    private bool IsInSeries(TableLine column) =>
        Headings.IsInSeries(column.Heading, data.Where(other => other != column).Select(other => other.Heading));

    /// <summary>In a list of pairs, the column that was set aside would be the partners.</summary>
    private void CheckIsNoList(TableLine? names, List<TableLine> aside)
    {
        TableLine? partners = aside.Find(column => PlainKindOf(column) is null);
        bool looksLikeList = data.Count == 1 || names is { HasRepeats: true };
        if (partners is not null && looksLikeList && table.Options.Row is null)
        {
            table.Findings.Ask(
                partners.Anchor.Fault(
                    "This could be a list of pairs. For that, name its columns with -Row, -Column and perhaps -Value. "
                        + $"For a grid, add {partners.Exclusion}."
                )
            );
        }
    }
}
