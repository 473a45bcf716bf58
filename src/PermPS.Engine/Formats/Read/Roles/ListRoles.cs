namespace PermPS.Formats;

/// <summary>The columns of a list, in which each line pairs a name with one partner or several.</summary>
/// <param name="Values">Null when each pair has the entry 1.</param>
internal sealed record PairColumns(TableLine Names, TableLine Partners, TableLine? Values)
{
    /// <summary>The columns of second and further choices.</summary>
    public IReadOnlyList<TableLine> LaterPartners { get; init; } = [];
}

/// <summary>Decides whether a table is a list of pairs or choices, and which of its columns make the list.</summary>
internal sealed class ListRoles
{
    /// <summary>A form may have many questions, but a wider table is taken for a grid without a closer look.</summary>
    private const int MostColumns = 50;

    /// <summary>A smaller number below Phone could be what that job costs.</summary>
    private const int LeastPhone = 1000;

    private readonly Table table;
    private readonly ReadOptions options;
    private readonly List<TableRow> rows;

    /// <summary>Each has its first cell as its heading, whether or not that turns out to be one.</summary>
    private readonly List<TableLine> columns;

    private ListRoles(List<TableRow> rows, Table table)
    {
        this.table = table;
        this.rows = rows;
        options = table.Options;
        IEnumerable<TableLine> all = Enumerable
            .Range(0, rows.Max(row => row.End))
            .Select(j => TableLine.Column(rows, j, true));
        columns = [.. all.Where(column => column.Heading != "" || column.Filled.Any())];
    }

    /// <returns>Null for a grid.</returns>
    public static PairColumns? Find(List<TableRow> rows, Table table)
    {
        ReadOptions options = table.Options;
        bool mayGuess =
            options.Format is not (MatrixFormat.Csv or MatrixFormat.Digits) && !table.IsSpaced && !table.IsBare;
        bool hasShapeOfList = rows.Count > 1 && rows.TrueForAll(row => row.End <= MostColumns);
        if (!options.ListsPairs && !(mayGuess && hasShapeOfList))
        {
            return null;
        }

        if (rows.Count == 0)
        {
            throw new MatrixInputException("The list holds no pair.");
        }

        var roles = new ListRoles(rows[ListHeader.CountTitles(rows, options)..], table);
        return options.Column is null ? roles.Guess() : roles.Named();
    }

    private PairColumns Named()
    {
        TableLine Find(string name) =>
            TableLine.Column(
                rows,
                Exclusions.FindColumns(rows, name, options)[0],
                options.Header != false || Exclusions.IsHeading(rows, name)
            );
        return new PairColumns(
            Find(options.Row!),
            Find(options.Column!),
            options.Value is null ? null : Find(options.Value)
        );
    }

    private PairColumns? Guess()
    {
        List<TableLine> offered = columns.FindAll(column => !IsExcluded(column));
        if (options.Row is { } row && Exclusions.IsHeading(rows, row))
        {
            offered = [.. offered.OrderByDescending(column => Exclusions.Says(column.Anchor, row))];
        }

        if (RankedChoices.Find(offered, table) is [_, ..] ranked)
        {
            return AdoptRanked(ranked, [.. offered.Except(ranked)]);
        }

        Func<List<TableLine>, List<TableLine>>[] readings = [Whole, WithoutAsides, NamesAndChoices];
        List<TableLine>? used = readings.Select(reading => reading(offered)).FirstOrDefault(Fits);
        if (used is null && options.ListsPairs)
        {
            used = offered is [_, _, var third] && KindOfAside(third) is not null ? offered[..2] : offered;
            if (used.Count is not (2 or 3))
            {
                throw new MatrixInputException(
                    $"A list of pairs needs 2 or 3 columns, but this table has {used.Count}. "
                        + "Name the ones to use with -Row and -Column."
                );
            }
        }

        return used is null ? null : Adopt(used, offered);
    }

    private PairColumns Adopt(List<TableLine> used, List<TableLine> offered)
    {
        Exclusions.Columns(rows, table);
        List<TableLine> aside = [.. offered.Except(used)];
        bool asideIsNamed = aside.Exists(column =>
            column.Heading == "" ? column == columns[0] : Headings.NamesAside(column.Heading)
        );
        bool hasHeader = options.Header ?? (asideIsNamed || ListHeader.Exists(rows, used, table.Findings));
        if (!hasHeader && !options.ListsPairs && options.Skip is null && rows[0].Filled == 1)
        {
            table.Findings.Ask(Titles.TitleOrRow(rows[0], rows[0]));
        }

        foreach (TableLine column in aside.Where(column => !column.IsCounting))
        {
            table.Findings.PassOver(TableLine.Column(rows, column.Index, hasHeader), KindOfAside(column) ?? "text");
        }

        List<TableLine> lines = used.ConvertAll(column => TableLine.Column(rows, column.Index, hasHeader));
        bool choicesStandFirst =
            Choices.AreListedIn(lines[0]) && !lines[1].HasRepeats && !Choices.AreListedIn(lines[1]);
        (TableLine names, TableLine partners) = choicesStandFirst ? (lines[1], lines[0]) : (lines[0], lines[1]);
        bool hasValues = lines.Count > 2 && ValueColumn.HoldsEntries(lines[2], names, partners, table);
        return new PairColumns(names, partners, hasValues ? lines[2] : null);
    }

    private PairColumns AdoptRanked(List<TableLine> ranked, List<TableLine> others)
    {
        Exclusions.Columns(rows, table);
        TableLine names = others
            .OrderByDescending(column => options.Row is { } row && Exclusions.Says(column.Anchor, row))
            .ThenBy(column => column.HasRepeats)
            .ThenBy(column => KindOfAside(column) is not null)
            .ThenByDescending(column => Headings.NamesPeople(column.Heading))
            .First();
        foreach (TableLine column in others.Where(column => column != names))
        {
            if ((KindOfAside(column) ?? (column.IsMostlyWords ? "text" : null)) is { } kind)
            {
                table.Findings.PassOver(column, kind);
            }
            else
            {
                string cause = $"Beside columns of choices, {column} has no meaning. Add {column.Exclusion}.";
                table.Findings.Ask(column.Anchor.Fault(cause + MeasureLines.AdviceOn(column)));
            }
        }

        table.Findings.Warn($"Each choice, from {ranked[0]} on, is an allowed pair. Their order plays no part.");
        return new PairColumns(names, ranked[0], null) { LaterPartners = ranked[1..] };
    }

    private bool IsExcluded(TableLine column) =>
        options.ExcludeColumn.Any(name =>
            Exclusions.Says(column.Anchor, name) || NumberText.Natural(name) == column.Anchor.Place
        );

    /// <summary>Of two columns neither can be spared. Of three, the last must be able to hold entries.</summary>
    private List<TableLine> Whole(List<TableLine> offered) =>
        offered is [_, _, var third] && KindOfAside(third) is not null ? [] : offered;

    private List<TableLine> WithoutAsides(List<TableLine> offered)
    {
        List<TableLine> kept = offered.FindAll(column => KindOfAside(column) is null);
        TableLine? address = offered.Find(column => column.HoldsStamps && column.Words.First().Contains('@'));
        TableLine? standIn = address ?? offered.Find(column => column.HoldsIds && Headings.NamesId(column.Heading));
        return kept.Count == 1 && standIn is not null && standIn != kept[0] ? [standIn, kept[0]] : kept;
    }

    /// <summary>A form with other questions, of which only one was answered with lists.</summary>
    private List<TableLine> NamesAndChoices(List<TableLine> offered)
    {
        List<TableLine> kept = offered.FindAll(column => KindOfAside(column) is null);
        List<TableLine> numbers = kept.FindAll(column => !column.IsMostlyWords);

        // A single column of numbers goes along, so that the question is about it and not about the choices.
        bool isForm = numbers is [] or [{ IsBinary: false }];
        List<TableLine> lists = isForm ? [.. kept.Except(numbers).Where(Choices.AreListedIn)] : [];
        TableLine? names = kept.Find(column => Headings.NamesPeople(column.Heading) && !column.HasRepeats);
        return lists is [var choices] && names is not null && names != choices
            ? [names, choices, .. numbers.Except([names])]
            : [];
    }

    private string? KindOfAside(TableLine column)
    {
        if (column.IsIncluded(options))
        {
            return null;
        }

        if (column.Anchor.IsWord && rows.Count > 1 && !column.Filled.Any())
        {
            return "empty";
        }

        bool isIndex = column.Heading == "" && column == columns[0] && (column.IsCounting || column.HoldsIds);
        bool holdsIds =
            Headings.NamesId(column.Heading) && !column.IsBinary && column.Filled.All(cell => cell.Natural is not null);
        bool holdsPhones =
            Headings.NamesContact(column.Heading) && column.Filled.All(cell => cell.Entry.Real >= LeastPhone);
        return isIndex || holdsIds || holdsPhones ? "ids" : TextColumns.PlainKindOf(column);
    }

    private bool Fits(List<TableLine> used)
    {
        if (used is not [var names, var partners, ..] || used.Count > 3 || rows.Count < 2 || names.Heading == "")
        {
            return false;
        }

        return (used.Count == 2 || HoldsValues(used[2], partners, names)) && HoldsPartners(partners, names);
    }

    /// <summary>The other reading is a grid of two columns, with unknown words in the first.</summary>
    private static bool HoldsValues(TableLine values, TableLine partners, TableLine names)
    {
        HashSet<string> answers =
        [
            .. values.Cells.Where(cell => cell.Kind == CellKind.Answer).Select(cell => cell.Text),
        ];
        bool partnersAnswer = partners.Filled.Any(cell => Marks.IsHedge(cell.Text) || answers.Contains(cell.Text));
        bool areOneSeries = values.Anchor.IsWord && Headings.IsInSeries(values.Heading, [partners.Heading]);
        bool holdsAmounts = Headings.NamesValue(values.Heading) && values.Words.All(NumberText.LooksNumeric);
        return (!values.IsMostlyWords || holdsAmounts) && !partnersAnswer && !(areOneSeries && !names.HasRepeats);
    }

    /// <summary>True below a header such as i,j,cost.</summary>
    private bool HasNumberedPairs(TableLine names) =>
        columns is [_, _, var values]
        && Headings.NamesValue(values.Heading)
        && names.Cells.All(cell => cell.Natural is not null);

    /// <summary>Words are partners. Numbers and marks are too, but only under a header that says so.</summary>
    private bool HoldsPartners(TableLine partners, TableLine names)
    {
        bool hasUsualHeader = Headings.IsUsual(names.Heading) && Headings.IsUsual(partners.Heading);
        bool commaMayPartChoices = table.UsualDecimal == '.' || columns.Count == 2;
        bool mayHoldLists = partners.Words.Any() || (hasUsualHeader && commaMayPartChoices);
        bool isListed = mayHoldLists && Choices.MayBeListedIn(partners);
        bool mayBeAnswers = partners.IsBinary && !options.ReadsLogs;
        if ((hasUsualHeader || HasNumberedPairs(names)) && (names.HasRepeats || isListed) && !mayBeAnswers)
        {
            return true;
        }

        List<Cell> cells = [.. partners.Filled.Where(cell => !PairReader.SaysNone(cell.Text, options))];
        bool mayBeWords = cells.TrueForAll(cell => cell.MayBeWord || (isListed && cell.Kind == CellKind.Text));
        if (!mayBeWords || !(partners.Anchor.MayBeWord || (rows[0].Filled == 1 && isListed)))
        {
            return false;
        }

        int words = cells.Count(cell => cell.IsWord);
        int answers = cells.Count(cell => cell.Kind == CellKind.Answer);
        bool areDates = names.IsMostlyWords && names.HasRepeats && cells.Exists(cell => cell.Kind == CellKind.Ratio);
        bool hasGaps = cells.Count < rows.Count - 1;
        bool gapsMayBeNo = hasGaps && !hasUsualHeader && !isListed;
        return !gapsMayBeNo && (areDates || (words > 0 && words >= answers));
    }
}
