using System.Text.RegularExpressions;

namespace PermPS.Formats;

/// <summary>Splits lines such as "Ann: Mon, Tue", each a name and what goes with it.</summary>
internal static partial class ColonReader
{
    /// <returns>Null unless every line has that form, and the colons do not just stand within labels.</returns>
    public static Table? Split(string text, ReadOptions options)
    {
        List<NamedLine> lines = [];
        foreach (TextLine line in TextLine.Of(text).Where(line => line.Span.Trim() is not ([] or ['#', ..])))
        {
            if (options.Skip is not null || !NameAndRest().IsMatch(line.Span))
            {
                return null;
            }

            string[] parts = line.ToString().Split(':', 2, StringSplitOptions.TrimEntries);
            lines.Add(new NamedLine(line.Number, parts[0], parts[1] is ['[', .. var inner, ']'] ? inner : parts[1]));
        }

        if (lines.Count < 2 || !AreLists(lines))
        {
            return null;
        }

        List<string> members = [.. lines.SelectMany(line => line.Members)];
        if (options.ListsPairs || members.TrueForAll(MayBeLabel))
        {
            return AsList(lines, options);
        }

        bool areEntries = members.TrueForAll(member => CellReader.KindOf(member) != CellKind.Text);
        bool hasCommas = lines.Exists(line => line.Rest.Contains(", ", StringComparison.Ordinal));
        return areEntries && hasCommas ? AsGrid(lines, options) : null;
    }

    /// <summary>In "Mon: am,Ann" the colon is part of a label. A table has even rows, and seldom spaces.</summary>
    private static bool AreLists(List<NamedLine> lines)
    {
        bool areUneven = lines.DistinctBy(line => line.Rest.Count(letter => letter is ',' or ';')).Count() > 1;
        return areUneven || !lines.Exists(line => TightSeparator().IsMatch(line.Rest));
    }

    /// <summary>Between spaces, "1 0 1" is a row of a grid.</summary>
    private static bool MayBeLabel(string member) =>
        member is "-" || member.Split(' ').Any(word => CellReader.KindOf(word) is CellKind.Text);

    private static Table AsList(List<NamedLine> lines, ReadOptions options)
    {
        bool hasHeader = Headings.IsUsual(lines[0].Name) && Headings.IsUsual(lines[0].Rest);
        var table = new Table(
            options with
            {
                Format = MatrixFormat.Pairs,
                Header = options.Header ?? hasHeader,
                Skip = 0,
            }
        );
        lines.ForEach(line => table.AddRow(line.Number, [line.Name, line.Rest]));
        return table;
    }

    private static Table AsGrid(List<NamedLine> lines, ReadOptions options)
    {
        var table = new Table(options with { Header = options.Header ?? false, RowLabels = true, Skip = 0 });
        lines.ForEach(line => table.AddRow(line.Number, [line.Name, .. line.Rest.Split(',')]));
        List<Cell> cells = [.. table.Rows.SelectMany(row => row.Cells(1, row.Count))];
        bool mayBeChoices =
            cells.TrueForAll(cell => cell.Natural is not null) && !cells.TrueForAll(cell => cell.IsBinary);
        if (mayBeChoices && options.RowLabels != true && !options.ReadsLogs)
        {
            const string Question =
                "The numbers after each name could be choices or weights. "
                + "Add -Format Pairs for choices, or -RowLabels for weights.";
            table.Findings.Ask(cells[0].Fault(Question));
        }

        return table;
    }

    [GeneratedRegex(@"^[^:,;|\t""]+:(\p{Zs}+[^\t""]*)?$")]
    private static partial Regex NameAndRest();

    [GeneratedRegex(@"[,;|]\S")]
    private static partial Regex TightSeparator();

    private sealed record NamedLine(long Number, string Name, string Rest)
    {
        public string[] Members => Choices.Split(Rest, Choices.Separators);
    }
}
