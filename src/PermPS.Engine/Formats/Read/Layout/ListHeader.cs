using static PermPS.MatrixInputException;

namespace PermPS.Formats;

/// <summary>Finds where a list of pairs starts, and whether its first line is a header.</summary>
internal static class ListHeader
{
    /// <summary>A padded line with one label is a row with no pair, unless it stands above a plain header.</summary>
    public static int CountTitles(List<TableRow> rows, ReadOptions options)
    {
        if (options.Column is { } heading && NumberText.Natural(heading) is null)
        {
            return Math.Max(0, rows.FindIndex(row => Exclusions.IsHeading([row], heading)));
        }

        if (options.Skip is not null)
        {
            return 0;
        }

        for (int r = 1; r < Math.Min(rows.Count - 1, Table.HeadRows); r++)
        {
            TableRow row = rows[r];
            bool isAboveIt = rows.Take(r).All(title => title.Filled < row.Filled && title.FirstCell.IsWord);
            bool isUsual = row.Cells(0, row.End).Count(cell => Headings.IsUsual(cell.Text)) > 1;
            bool headsValues =
                row.End > 2 && row[row.End - 1].IsWord && rows[r + 1][row.End - 1].Kind == CellKind.Number;
            if (isAboveIt && (isUsual || headsValues))
            {
                return r;
            }
        }

        return Math.Min(rows.TakeWhile(row => row.Count == 1).Count(), rows.Count - 1);
    }

    /// <summary>A heading is no entry, and does not come again below itself.</summary>
    /// <param name="columns">Names, partners and perhaps values, each with its first cell as its heading.</param>
    public static bool Exists(List<TableRow> rows, List<TableLine> columns, Findings findings)
    {
        if (columns is [_, _, var values] && HeadsValues(values) is { } certain)
        {
            return certain;
        }

        List<TableLine> labels = columns[..2];
        if (!labels.TrueForAll(column => column.Anchor.MayBeWord) || labels.Exists(Recurs))
        {
            return false;
        }

        bool HeadsNumbers(TableLine column) => rows.Count > 2 && !column.Cells.Any(cell => cell.MayBeWord);
        bool[] areUsual = [.. labels.Select(column => Headings.IsUsual(column.Heading))];
        bool headsChoices = areUsual.Contains(true) && Choices.AreListedIn(labels[1]);
        if (!areUsual.Contains(false) || headsChoices || labels.Exists(HeadsNumbers))
        {
            return true;
        }

        string line = Quote($"{labels[0].Heading}, {labels[1].Heading}");
        findings.Ask(
            labels[0]
                .Anchor.Fault(
                    $"This is a list of pairs, and {line} could be its header or its first pair. "
                        + "Add -Header or -NoHeader."
                )
        );
        return true;
    }

    /// <summary>Null for a word such as Available above others of its kind.</summary>
    private static bool? HeadsValues(TableLine values)
    {
        Cell top = values.Anchor;
        if (top.Kind == CellKind.Answer)
        {
            return values.Cells.Any(cell => cell.Kind == CellKind.Answer) ? null : true;
        }

        return top.IsWord && !Marks.IsHedge(top.Text);
    }

    private static bool Recurs(TableLine column)
    {
        if (column.Cells.Any(cell => cell.Text == column.Heading))
        {
            return true;
        }

        string[] first = Choices.Split(column.Heading, Choices.Separators);
        bool SharesChoice(Cell cell) => Choices.Split(cell.Text, Choices.Separators).Intersect(first).Any();
        return !Headings.IsUsual(column.Heading) && column.Cells.Any(SharesChoice);
    }
}
