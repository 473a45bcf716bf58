namespace PermPS.Formats;

/// <summary>One column of a <see cref="RotaSheet"/>, with a cell for each of its lines.</summary>
internal sealed record SheetColumn(TextCell Heading, List<TextCell> Cells)
{
    public string Name => Heading.Text;

    public IEnumerable<TextCell> Filled => Cells.Where(cell => !cell.IsBlank);
}

/// <summary>
/// A table with a turn on each line, without its titles, remarks and totals. One whose dates run across is turned, and
/// its cells still know their places in the file.
/// </summary>
/// <param name="Days">The column with the first day of each turn.</param>
internal sealed record RotaSheet(SheetColumn Days, List<SheetColumn> Others, bool IsTurned)
{
    /// <returns>Null where nothing is a date or is headed as one.</returns>
    public static RotaSheet? Find(TextTable table, DateCells dates, MatchingOptions options)
    {
        int width = table.Width;
        SizeCap.Entries.Check((long)width * table.Rows.Count);
        TextCell[][] rows = [.. table.Rows.Select(row => Enumerable.Range(0, width).Select(j => row[j]).ToArray())];
        TextCell[][] columns = [.. Enumerable.Range(0, width).Select(j => Array.ConvertAll(rows, row => row[j]))];
        bool IsDay(TextCell cell) => SheetTurns.IsDay(cell, dates);

        // A first and a last day on one line are no row of dates.
        int mostDown = columns.Max(column => column.Count(IsDay));
        int mostAcross = rows.Max(row => row.Count(IsDay));
        bool isTurned = mostAcross > mostDown && (mostAcross > 2 || !rows[^1].Any(IsDay));
        (TextCell[][] lines, TextCell[][] fields) = isTurned ? (columns, rows) : (rows, columns);

        // A title may be a date too, so only lines with more than one cell count.
        static bool IsFull(TextCell[] line) => line.Count(cell => !cell.IsBlank) > 1;
        int[] dated = [.. Enumerable.Range(0, fields.Length).Select(j => lines.Count(l => IsDay(l[j]) && IsFull(l)))];
        if (dated.Max() == 0)
        {
            return ByHeading(rows, options);
        }

        // Last days, and days on which a line was entered, may stand before the first days.
        static bool HeadsOtherDays(TextCell cell) =>
            RotaWords.HeadsLastDays(cell.Text) || LeaveHeadings.Of(cell.Text) == LeaveHeading.OtherDate;
        int days = Enumerable
            .Range(0, fields.Length)
            .Where(j => 2 * dated[j] > dated.Max())
            .MinBy(j => fields[j].TakeWhile(cell => !IsDay(cell)).TakeLast(1).Any(HeadsOtherDays));
        int first = Array.FindIndex(lines, line => IsDay(line[days]) && IsFull(line));
        int header = Enumerable
            .Range(0, first)
            .Where(at => !IsDay(lines[at][days]) && (isTurned || IsHeader(lines[at], days)))
            .OrderBy(at => lines[at].Count(cell => !cell.IsBlank))
            .ThenBy(at => isTurned ? -at : at)
            .LastOrDefault(-1);
        if (!isTurned && header >= 0)
        {
            PairTable.RefuseSeveralAssignments(table.Rows[header], table.Rows[(header + 1)..]);
        }

        // Beside the names of a turned sheet may stand their teams or numbers. Above the first date may be a bad one.
        int start = isTurned ? first : header + 1;
        return Cut(header < 0 ? null : lines[header], lines[start..], days, isTurned, options);
    }

    private static bool IsHeader(TextCell[] line, int days) =>
        line.Where((_, at) => at != days).Any(cell => !cell.IsBlank)
        && !(line[days].Text is [var start, ..] && char.IsDigit(start));

    /// <summary>Under a heading such as Day may stand labels that are no dates: Mon, or Jun 12.</summary>
    private static RotaSheet? ByHeading(TextCell[][] rows, MatchingOptions options)
    {
        int header = Array.FindIndex(rows, row => row.Count(cell => !cell.IsBlank) > 1);
        bool isHeadedSo = header >= 0 && LeaveHeadings.Of(rows[header][0].Text) == LeaveHeading.Date;
        return isHeadedSo ? Cut(rows[header], rows[(header + 1)..], days: 0, isTurned: false, options) : null;
    }

    private static RotaSheet Cut(
        TextCell[]? header,
        TextCell[][] below,
        int days,
        bool isTurned,
        MatchingOptions options
    )
    {
        static IEnumerable<string> Texts(TextCell[] line) => line.Select(cell => cell.Text);
        bool IsTurn(TextCell[] line)
        {
            bool isAside = isTurned && RotaWords.HeadsAside(line[days].Text);
            bool repeatsHeader = header is not null && Texts(line).SequenceEqual(Texts(header));
            bool isTotal = RotaWords.IsTotal(line[0].Text) || RotaWords.IsTotal(line[days].Text);

            // One cell is a remark or a day that nobody has, unless it is a name that lacks its date.
            TextCell[] filled = Array.FindAll(line, cell => !cell.IsBlank);
            bool isAlone = filled.Length == 0 || (filled.Length == 1 && !(line[0].IsBlank && line[days].IsBlank));
            return !(isAside || repeatsHeader || isTotal || isAlone);
        }

        TextCell[][] lines = Array.FindAll(below, IsTurn);
        List<SheetColumn> columns =
        [
            .. Enumerable
                .Range(0, (header ?? below[0]).Length)
                .Select(j => new SheetColumn(
                    header?[j] ?? below[0][j] with { Text = "" },
                    [.. lines.Select(line => line[j])]
                )),
        ];
        options.Say(isTurned ? "The dates run across." : $"The dates are in column {days + 1}.");
        return new RotaSheet(columns[days], [.. columns.Where((_, j) => j != days)], isTurned);
    }
}
