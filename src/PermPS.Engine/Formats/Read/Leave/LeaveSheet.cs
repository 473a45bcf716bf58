namespace PermPS.Formats;

/// <summary>
/// A table of leave, parted into its header and the lines below. Titles above the header are dropped.
/// </summary>
internal sealed class LeaveSheet
{
    /// <summary>A long date with its weekday and time, or a range of shorter ones, has no more words.</summary>
    private const int MostWordsOfCell = 9;

    private readonly TextRow? header;

    public LeaveSheet(TextTable table, Team team, DateCells dates)
    {
        Team = team;
        Dates = dates;
        List<TextRow> rows = table.IsSpaced ? table.Rows.ConvertAll(Rejoin) : table.Rows;
        header = FindHeader(rows);
        Lines = [.. rows.Skip(header is null ? 0 : rows.IndexOf(header) + 1).Where(row => !RepeatsHeader(row))];
        Columns = [.. Enumerable.Range(0, table.Width).Select(Column)];
    }

    public Team Team { get; }

    public DateCells Dates { get; }

    public List<TextRow> Lines { get; }

    public List<LeaveColumn> Columns { get; }

    public bool NamesSomeone(TextRow row) => row.Filled.Any(cell => Team.Has(cell.Text));

    private static int KnownHeadings(TextRow row) =>
        row.Filled.Count(cell => LeaveHeadings.Of(cell.Text) != LeaveHeading.Unknown);

    private bool HasDate(TextRow row) => row.Filled.Any(cell => Dates.IsDate(cell.Text));

    private LeaveColumn Column(int index) =>
        new(index, header?[index].Text ?? "", [.. Lines.Select(row => row[index]).Where(cell => !cell.IsBlank)]);

    private bool RepeatsHeader(TextRow row) =>
        header is not null
        && row.Filled.Select(cell => cell.Text).SequenceEqual(header.Filled.Select(cell => cell.Text));

    /// <summary>A title may hold a date too, but only headings that are known can stand below one.</summary>
    private TextRow? FindHeader(List<TextRow> rows)
    {
        List<TextRow> above = [.. rows.Take(Table.HeadRows).TakeWhile(row => !(HasDate(row) && NamesSomeone(row)))];
        int undated = above.TakeWhile(row => !HasDate(row)).Count();
        return above
            .Where((row, index) => index < undated || KnownHeadings(row) > 1)
            .Where(row => row.Filled.Count() > 1 && !HasDate(row) && !NamesSomeone(row))
            .Where(row => KnownHeadings(row) > 1 || !row.Filled.Any(cell => char.IsDigit(cell.Text[0])))
            .MaxBy(row => (KnownHeadings(row), row.Filled.Count(), row.Line));
    }

    /// <summary>Makes one cell of the words of each name and each date, and of each run of other words.</summary>
    private TextRow Rejoin(TextRow row)
    {
        string[] words = [.. row.Filled.Select(cell => cell.Text.TrimEnd(':'))];
        List<string> cells = [];
        bool endsInOtherWords = false;
        for (int at = 0; at < words.Length; )
        {
            int length = LongestKnownRun(words.AsSpan(at, Math.Min(MostWordsOfCell, words.Length - at)));
            if (length == 0 && endsInOtherWords)
            {
                cells[^1] += $" {words[at]}";
            }
            else
            {
                cells.Add(string.Join(' ', words, at, Math.Max(1, length)));
            }

            endsInOtherWords = length == 0;
            at += Math.Max(1, length);
        }

        return new TextRow(row.Line, cells);
    }

    private int LongestKnownRun(ReadOnlySpan<string> words)
    {
        for (int length = words.Length; length > 0; length--)
        {
            string text = string.Join(' ', words[..length].ToArray());
            if (Team.Has(text) || Dates.IsDate(text))
            {
                return length;
            }
        }

        return 0;
    }
}
