namespace PermPS.Formats;

/// <summary>
/// Finds the lines that describe those they cross, such as Capacity or Average. Their numbers may look just like the
/// entries, so the label has to tell.
/// </summary>
internal sealed class MeasureLines(DataLines data, Grid grid, Findings findings)
{
    /// <summary>With fewer other lines, the measures are what the table is about.</summary>
    private const int LeastOthers = 2;

    /// <summary>A mean is shown rounded, to this many decimals at most.</summary>
    private const int MostDecimals = 9;

    private const string Finding = "is labelled as if it described the others";

    public static string AdviceOn(TableLine line) =>
        Headings.NamesLimit(line.Heading)
            ? $" Capacities and needs go to Limit-Matching -Per{(line.IsRow ? "Column" : "Row")}."
            : "";

    public List<TableLine> TakePlain() => data.Take(line => Headings.IsMeasure(line.Heading) && HasOthers(line));

    /// <summary>For a line that was taken, once all that is no data has gone.</summary>
    public void JudgePlain(TableLine line)
    {
        if (Headings.NamesMean(line.Heading) && HoldsMeans(line))
        {
            findings.PassOver(line, "means");
        }
        else
        {
            findings.Ask(line.Doubt(Finding, AdviceOn(line)));
        }
    }

    /// <summary>Supply may be a job. It stops the reading only if the rest of the table also sets it apart.</summary>
    public void JudgeDoubtful()
    {
        List<TableLine> named = data.Find(line =>
            Headings.NamesMeasure(line.Heading) && HoldsNumbers(line) && HasOthers(line)
        );
        foreach (TableLine line in named)
        {
            if (StandsApart(line, named))
            {
                findings.Ask(line.Doubt(Finding, AdviceOn(line)));
            }
            else if (!Headings.MayNameSomeone(line.Heading) && !line.IsBinary)
            {
                Warn(line, Finding);
            }
        }

        TableLine[] outer =
            data.Rows.Count == 0 || data.Columns.Count == 0
                ? []
                : [data.Columns[0], data.Columns[^1], data.Rows[0], data.Rows[^1]];
        foreach (TableLine line in outer.Distinct().Except(named).Where(line => !data.IsKept(line)))
        {
            WarnOfStray(line);
        }
    }

    private static bool HoldsNumbers(TableLine line) => line.Filled.Any() && !line.Cells.Any(cell => cell.IsMark);

    private static bool IsRounded(double shown, double exact) =>
        Enumerable
            .Range(0, MostDecimals + 1)
            .Any(decimals =>
                Math.Round(exact, decimals, MidpointRounding.AwayFromZero) == Math.Round(shown, MostDecimals)
            );

    private bool HasOthers(TableLine line) =>
        data.Beside(line).Where(other => !Headings.NamesMeasure(other.Heading)).Skip(LeastOthers - 1).Any();

    /// <summary>A spreadsheet leaves blank cells out of a mean.</summary>
    private bool HoldsMeans(TableLine line)
    {
        Margins margins = data.Margins;
        List<Cell> cells = [.. margins.WithinData(line).Cells];
        int length = data.Beside(line).Count();
        bool IsMeanOf(Cell cell, int count) => IsRounded(cell.Entry.Real, margins.Across(line, cell).Sum / count);
        return cells.TrueForAll(cell => IsMeanOf(cell, length) || IsMeanOf(cell, margins.Across(line, cell).NonZero));
    }

    private bool StandsApart(TableLine line, List<TableLine> named)
    {
        bool isOneWord = line.Heading.All(char.IsLetter);
        if (Headings.MayNameSomeone(line.Heading) || !isOneWord)
        {
            return (isOneWord || !line.IsBinary) && data.BreaksSeries(line);
        }

        bool hasCounterpart = named.Exists(other =>
            other.IsRow != line.IsRow && !Headings.MayNameSomeone(other.Heading)
        );
        bool restIsSquare = data.Beside(line).Count() == data.Crossing(line).Count;
        bool isLast = data.Beside(line).All(other => other.Index < line.Index);
        return data.BreaksSeries(line) || (isLast && (hasCounterpart || restIsSquare));
    }

    /// <summary>Catches a margin under a word that no list has.</summary>
    private void WarnOfStray(TableLine line)
    {
        if (data.Margins.Of(line).HasWeights && data.BreaksSeries(line) && !IsSharedMiss(line))
        {
            Warn(line, "is not labelled as the others are");
        }
        else if (grid.HasMarks && IsOnlyLineOfNumbers(line))
        {
            Warn(line, "has numbers where the others have marks");
        }
    }

    /// <summary>Beside weights, Missed holds the weight of a miss. Beside 0 and 1 it may as well be a tally.</summary>
    private bool IsSharedMiss(TableLine line) =>
        Headings.NamesMiss(line.Heading) && data.Beside(line).Any(other => data.Margins.Of(other).HasWeights);

    private bool IsOnlyLineOfNumbers(TableLine line)
    {
        static bool IsNumber(Cell cell) => cell.Kind == CellKind.Number && !cell.IsZero;
        return data.Margins.WithinData(line).Cells.All(IsNumber)
            && HasOthers(line)
            && !data.Beside(line).Any(other => data.Margins.WithinData(other).Cells.Any(IsNumber));
    }

    private void Warn(TableLine line, string finding) =>
        findings.Warn(
            $"Read {line} as data, though it {finding}. "
                + $"Add {line.Exclusion} to leave it out, or {line.Inclusion} if it belongs.{AdviceOn(line)}"
        );
}
