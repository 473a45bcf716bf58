namespace PermPS.Formats;

/// <summary>
/// Sets aside the rows and columns of a labelled grid that hold totals, ids or measures. A line is passed over where
/// its label and its numbers agree on that. Where only one of the two says so, the user is asked.
/// </summary>
internal sealed class NumberLines
{
    /// <summary>Allows for the rounding of a sum of doubles.</summary>
    private const double SumTolerance = 1e-9;

    /// <summary>A shorter line looks like totals or ids by chance too often.</summary>
    private const int LeastTelling = 3;

    // Ids among weights are known by their size alone: at least this large, and this many times the largest weight.
    private const double LeastLongId = 100;
    private const double LongIdRatio = 10;

    private readonly Grid grid;
    private readonly Table table;
    private readonly DataLines data;
    private readonly List<TableLine> rows;
    private readonly List<TableLine> columns;

    private NumberLines(Grid grid, Table table)
    {
        this.grid = grid;
        this.table = table;
        data = new DataLines(grid, table.Options);
        rows = data.Rows;
        columns = data.Columns;
    }

    private Margins Margins => data.Margins;

    private bool DataIsBinary => !columns.Exists(column => Margins.Of(column).HasWeights);

    public static Grid SetAside(Grid grid, Table table)
    {
        bool hasLabels = grid.HasHeader == true || grid.HasRowLabels == true;
        bool hasData = grid.Body.Count > 0 && grid.FirstDataColumn < grid.End;
        return hasLabels && hasData ? new NumberLines(grid, table).SetAside() : grid;
    }

    private static bool IsNear(double value, double sum) => Math.Abs(value - sum) <= SumTolerance * Math.Abs(sum);

    /// <summary>A label that only may mean a total or an id counts if the line is more than 0 and 1.</summary>
    private static bool IsNamedTotal(TableLine line) =>
        Headings.MentionsTotal(line.Heading) && (Headings.IsTotal(line.Heading) || !line.IsBinary);

    private static bool IsNamedId(TableLine line) => !line.IsRow && Headings.NamesId(line.Heading) && !line.IsBinary;

    /// <summary>A poll counts its answers as yes:maybe:no.</summary>
    private static double? Count(Cell cell) =>
        cell.Kind == CellKind.Text ? NumberText.Natural(cell.Text.Split(':')[0]) : cell.Entry.Real;

    private Grid SetAside()
    {
        List<TableLine> totals = data.Take(IsNamedTotal);
        List<TableLine> ids = data.Take(IsNamedId);
        var measures = new MeasureLines(data, grid, table.Findings);
        List<TableLine> plainMeasures = measures.TakePlain();
        FindNoteRows();
        if (rows.Count == 0 || columns.Count == 0)
        {
            return grid;
        }

        FindOddLines(columns);
        FindOddLines(rows);
        ids.ForEach(JudgeId);
        totals.ForEach(JudgeTotal);
        plainMeasures.ForEach(measures.JudgePlain);
        FindUnnamedTotals(columns);
        FindUnnamedTotals(rows);
        measures.JudgeDoubtful();
        return data.ToGrid();
    }

    private void JudgeTotal(TableLine line)
    {
        List<Cell> cells = [.. Margins.WithinData(line).Cells];
        bool holdsSums = cells.TrueForAll(cell => IsNear(cell.Entry.Real, Margins.Across(line, cell).Sum));
        bool holdsCounts = cells.TrueForAll(cell => Count(cell) == Margins.Across(line, cell).NonZero);
        if (holdsSums || holdsCounts)
        {
            table.Findings.PassOver(line, "totals");
        }
        else if (!HasUnreadableData())
        {
            table.Findings.Ask(line.Doubt("is labelled as a total, but does not hold the sums of the others"));
        }
    }

    /// <summary>The sums cannot be known then, and those cells get their own error.</summary>
    private bool HasUnreadableData()
    {
        HashSet<int> indices = [.. columns.Select(column => column.Index)];
        return rows.Exists(row => row.Anchor.Row.CellsOf(CellKind.Text, 0).Any(cell => indices.Contains(cell.Column)));
    }

    private void JudgeId(TableLine named)
    {
        TableLine line = Margins.WithinData(named);
        bool exceedsData = line.Cells.All(cell => cell.Entry.Real > Margins.Greatest);
        if (line.HoldsIds && (DataIsBinary || exceedsData || line.IsCounting))
        {
            table.Findings.PassOver(line, "ids");
        }
        else
        {
            table.Findings.Ask(line.Doubt("is labelled as ids, but its cells do not look like them"));
        }
    }

    /// <summary>A legend below the table, or a line of dashes, would be one more row that can do nothing.</summary>
    private void FindNoteRows()
    {
        static bool IsLegend(TableLine row) => row.Anchor.Row.Filled == 1 && row.Heading.AsSpan().ContainsAny(":=*");
        static bool IsRule(TableLine row) => row.Label == "" && row.Cells.All(cell => cell.Text is "-" or "–" or "—");
        foreach (
            TableLine row in rows.FindAll(row =>
                (IsLegend(row) || IsRule(row)) && !data.IsKept(row) && !data.IsInSeries(row)
            )
        )
        {
            table.Findings.Ask(row.Doubt("has no entry, and could be a note"));
            data.Remove(row);
        }
    }

    /// <summary>Finds the few lines that are written in another way than the rest.</summary>
    private void FindOddLines(List<TableLine> lines)
    {
        List<TableLine> weighted = lines.FindAll(line => Margins.Of(line).HasWeights);
        bool restIsYesAndNo = !table.Options.ReadsLogs && IsFew(weighted, lines);
        if (restIsYesAndNo && weighted.TrueForAll(line => HoldsOnlyFigures(line) || IsLabelledApart(line)))
        {
            weighted.ForEach(JudgeFigures);
        }
        else if (lines == columns && columns.Count > 2)
        {
            FindLongIds(weighted);
        }

        if (lines == columns && grid.HasInside(CellKind.Answer))
        {
            FindOddAnswers();
        }
    }

    private static bool IsFew(List<TableLine> some, List<TableLine> all) =>
        some.Count > 0 && all.Count - some.Count >= Math.Max(2, some.Count);

    /// <summary>True for Capacity, and for any other word among Mon, Tue and Wed. Max is also a name.</summary>
    private bool IsLabelledApart(TableLine line)
    {
        bool namesMeasure = Headings.NamesMeasure(line.Heading) && !(line.IsRow && Exclusions.Says(line.Anchor, "Max"));
        return namesMeasure || data.BreaksSeries(line);
    }

    /// <summary>True when a line among marks, or among 0 and 1, has nothing that looks like one of those.</summary>
    private bool HoldsOnlyFigures(TableLine whole)
    {
        TableLine line = Margins.WithinData(whole);
        List<Cell> cells = [.. line.Cells];
        if (line.Filled.All(cell => cell.Kind == CellKind.Ratio) || Headings.NamesFigure(line.Heading))
        {
            return line.Filled.All(cell => cell.Kind == CellKind.Ratio || !cell.IsBinary);
        }

        if (!cells.TrueForAll(cell => cell.Kind == CellKind.Number))
        {
            return line.Filled.All(cell => cell.Entry.Real >= LeastLongId);
        }

        bool zerosFitIn = !cells.Exists(cell => cell.IsZero) || cells.Exists(cell => cell.Entry.Real >= LongIdRatio);
        bool isMostlyLarge = zerosFitIn && 2 * cells.Count(cell => cell.Entry.Real > 1) > cells.Count;
        bool isLongEnough = cells.Count >= LeastTelling || cells.TrueForAll(cell => cell.Entry.Real >= LeastLongId);
        return (grid.HasMarks && cells.Count > 1) || (isLongEnough && (isMostlyLarge || line.IsCounting));
    }

    private void JudgeFigures(TableLine line)
    {
        if (data.IsKept(line) || data.IsInSeries(line))
        {
            return;
        }

        bool isNamed = !line.IsRow && Headings.NamesFigure(line.Heading) && Margins.WithinData(line).HoldsIds;
        if (isNamed)
        {
            table.Findings.PassOver(line, "ids");
        }
        else
        {
            const string Finding = "has numbers such as ids or totals, where the others have yes and no";
            table.Findings.Ask(line.Doubt(Finding, MeasureLines.AdviceOn(line)));
        }

        data.Remove(line);
    }

    private void FindLongIds(List<TableLine> weighted)
    {
        double Mean(TableLine line) => Margins.Of(line).Sum / Math.Max(1, Margins.Of(line).NonZero);
        TableLine? largest = weighted.MaxBy(Mean);
        if (largest is null || Mean(largest) < LeastLongId || data.IsKept(largest) || data.IsInSeries(largest))
        {
            return;
        }

        double otherGreatest = new Margins(rows, columns.FindAll(column => column != largest), grid.End).Greatest;
        TableLine line = Margins.WithinData(largest);
        if (
            line.HoldsIds
            && line.Cells.All(cell => cell.Entry.Real >= Math.Max(LeastLongId, LongIdRatio * otherGreatest))
        )
        {
            table.Findings.Ask(line.Doubt("has numbers such as ids, far larger than the others"));
            data.Remove(largest);
        }
    }

    /// <summary>A column of OK beside columns of x is more likely a status than a day.</summary>
    private void FindOddAnswers()
    {
        List<TableLine> answering = columns.FindAll(column => column.Cells.Any(cell => cell.Kind == CellKind.Answer));
        List<TableLine> used = columns.FindAll(column => Margins.Of(column).NonZero > 0 || answering.Contains(column));
        bool arePure = answering.TrueForAll(column => column.Filled.All(cell => cell.Kind == CellKind.Answer));
        if (arePure && IsFew(answering, used))
        {
            foreach (TableLine column in answering.Where(column => !data.IsKept(column) && !data.IsInSeries(column)))
            {
                table.Findings.Ask(column.Doubt("says yes and no in other words than the others"));
                data.Remove(column);
            }
        }
    }

    private void FindUnnamedTotals(List<TableLine> lines)
    {
        TableLine[] outer = lines.Count > 2 ? [lines[0], lines[^1]] : [];
        foreach (TableLine line in outer.Where(line => !data.IsKept(line) && HoldsSumsOfOthers(line)))
        {
            bool isTelling = Margins.WithinData(line).Cells.Count() >= LeastTelling && !data.IsInSeries(line);
            if (isTelling)
            {
                table.Findings.Ask(line.Doubt("holds the sums of the others"));
            }
            else if (line == lines[^1])
            {
                string finding = $"Read {line} as data, though it holds the sums of the others.";
                table.Findings.Warn($"{finding} For a total, add {line.Exclusion}.");
            }
        }
    }

    private bool HoldsSumsOfOthers(TableLine line)
    {
        List<Cell> cells = [.. Margins.WithinData(line).Cells];
        bool isMoreThanChance = Margins.Of(line).NonZero > 1 && cells.Exists(cell => cell.Entry.Real > 1);

        // The line is itself among the data, and so is half of each sum.
        return isMoreThanChance
            && cells.TrueForAll(cell => IsNear(2 * cell.Entry.Real, Margins.Across(line, cell).Sum));
    }
}
