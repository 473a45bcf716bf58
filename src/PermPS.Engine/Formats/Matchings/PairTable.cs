using PermPS.Matrices;
using PermPS.Numerics;

namespace PermPS.Formats;

/// <summary>Tells how a table holds an assignment, and reads the lists of pairs itself.</summary>
internal static class PairTable
{
    public const string RowHeading = "Row";
    public const string ColumnHeading = "Column";

    private static readonly string[] OriginHeadings = ["Draw", "Rank", "Seed"];

    public static List<NamedPair> Read(TextTable table, MatchingOptions options)
    {
        List<TextRow> rows = table.Rows;
        if (table.BrokenCells.Count > 0)
        {
            throw table.BrokenCells[0];
        }

        int header = rows.FindIndex(row => Find(row, RowHeading) is not null && Find(row, ColumnHeading) is not null);
        if (header >= 0)
        {
            options.Say("This is read as a list of pairs.");
            return ReadPairs(rows[header], rows[(header + 1)..]);
        }

        if (rows.Count == 0)
        {
            return [];
        }

        var dates = new DateCells(options.Order);
        return RotaSheet.Find(table, dates, options) is { } sheet
            ? new RotaSheetReader(sheet, dates, options).Read()
            : ReadUndated(rows, options);
    }

    /// <summary>Export-Csv writes the pairs of all draws into one file.</summary>
    public static void RefuseSeveralAssignments(TextRow header, List<TextRow> lines)
    {
        foreach (int column in OriginHeadings.Select(heading => Find(header, heading)).OfType<int>())
        {
            List<TextCell> values =
            [
                .. lines.Select(line => line[column]).Where(cell => NumberText.Natural(cell.Text) is not null),
            ];
            if (values.Find(cell => cell.Text != values[0].Text) is { } other)
            {
                throw other.Fault(
                    $"This is of another {header[column].Text} than line {values[0].Line}. Keep one assignment a file."
                );
            }
        }
    }

    private static int? Find(TextRow header, string heading) =>
        header.Filled.FirstOrDefault(cell => cell.Text.Equals(heading, StringComparison.OrdinalIgnoreCase))?.Column;

    private static List<NamedPair> ReadPairs(TextRow header, List<TextRow> lines)
    {
        RefuseSeveralAssignments(header, lines);
        string[] Texts(string heading) =>
            Find(header, heading) is { } column
                ? [.. lines.Select(line => line[column].Text)]
                : [.. lines.Select(_ => "")];

        string[] rows = Texts(RowHeading);
        string[] columns = Texts(ColumnHeading);
        string[] roles = Texts(Rota.RoleTag);
        string[] lastDays = Texts(Rota.LastDayTag);
        DateReading[] labels = DateText.Read(columns);
        DateReading[] dates = DateText.Read(Texts(DateTags.Date));
        return
        [
            .. Enumerable
                .Range(0, lines.Count)
                .Pulsing()
                .Where(at => rows[at] != "" && columns[at] != "")
                .Select(at =>
                    NamedPair.Labelled((rows[at], columns[at]), labels[at], dates[at].Date, roles[at], lastDays[at])
                ),
        ];
    }

    /// <summary>A grid of marks with a row on each line, or else a row and its columns on each line.</summary>
    private static List<NamedPair> ReadUndated(List<TextRow> rows, MatchingOptions options)
    {
        int width = rows.Max(row => row.Filled.Last().Column) + 1;
        rows = [.. rows.SkipWhile(row => width > 1 && row.Filled.Last().Column == 0)];
        TextRow header = rows[0];
        List<TextRow> lines = [.. rows.Skip(1).Where(line => !RotaWords.IsTotal(line[0].Text))];
        List<TextCell> headings = [.. header.Filled.Where(cell => cell.Column > 0 && !RotaWords.HeadsAside(cell.Text))];
        if (GridMarks.AreIn([.. lines.SelectMany(line => headings, (line, heading) => line[heading.Column])]))
        {
            options.Say("This is read as a grid of marks.");
            return
            [
                .. from line in lines.Pulsing()
                from heading in headings
                where GridMarks.IsYes(line[heading.Column])
                select new NamedPair(RowOf(line), heading.Text),
            ];
        }

        if (width != 2)
        {
            throw new MatrixInputException(
                "This has no dates and no marks. Give a date on each line, or head two columns Row and Column."
            );
        }

        options.Say("This is read as a row and its columns on each line.");
        List<TextRow> listed = IsHeader(header, lines, options) ? lines : rows;
        var names = new NameLists([.. listed.Select(line => line[1].Text)], options);
        return [.. listed.SelectMany(line => names.In(line[1].Text), (line, name) => new NamedPair(RowOf(line), name))];
    }

    private static string RowOf(TextRow line) =>
        line[0].IsBlank ? throw line[0].Fault("This line has no name.") : line[0].Text;

    private static bool IsHeader(TextRow first, List<TextRow> lines, MatchingOptions options)
    {
        if (first.Filled.Any(cell => RotaWords.HeadsPeople(cell.Text) || RotaWords.HeadsRoles(cell.Text)))
        {
            return true;
        }

        bool IsData(TextCell cell) =>
            cell.Text.Any(char.IsDigit)
            || RotaWords.IsWeekday(cell.Text)
            || lines.Exists(line => line[cell.Column].Text == cell.Text);
        if (lines.Count == 0 || first.Filled.Any(IsData))
        {
            return false;
        }

        options.Warn(
            $"{first[0].Quoted} and {first[1].Quoted} are read as headings. "
                + "If they are a pair, put the line Row,Column above them."
        );
        return true;
    }
}
