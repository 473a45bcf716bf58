using System.Text.RegularExpressions;
using PermPS.Matrices;

namespace PermPS.Formats;

/// <summary>
/// The columns that give one period of leave on each line: a date or a range, and perhaps an end or a length.
/// </summary>
internal sealed partial record DateColumns(LeaveColumn Start, LeaveColumn? End = null)
{
    /// <summary>How many days the leave lasts, where no column says when it ends.</summary>
    public LeaveColumn? Length { get; init; }

    public LeaveColumn[] Used => End is null ? [Start] : [Start, End];

    /// <summary>Content shows which columns hold dates, and headings tell those apart.</summary>
    /// <returns>Several where a line has room for several periods, and none where there are no dates.</returns>
    public static List<DateColumns> Find(LeaveSheet sheet)
    {
        List<LeaveColumn> dated = Dated(sheet);
        List<DateColumns> found = Arrange(dated, sheet);
        if (found is [{ End: null } only])
        {
            return
            [
                only with
                {
                    Length = sheet.Columns.Find(column => column.Kind == LeaveHeading.Days && column != only.Start),
                },
            ];
        }

        return found;
    }

    /// <summary>
    /// A column that should hold dates counts even if none can be read, so that its lines get their error.
    /// </summary>
    private static List<LeaveColumn> Dated(LeaveSheet sheet)
    {
        bool HoldsDates(LeaveColumn column) =>
            column.Cells.Exists(cell => sheet.Dates.IsDate(cell.Text) || IsFaultyDate(cell.Text))
            || (
                column.Kind == LeaveHeading.Date && column.Cells.Exists(cell => DateCells.Serial(cell.Text) is not null)
            );
        static bool IsAside(LeaveColumn column) => column.Kind is LeaveHeading.OtherDate or LeaveHeading.Note;

        List<LeaveColumn> dated = sheet.Columns.FindAll(HoldsDates);
        dated = dated.TrueForAll(IsAside) ? dated : dated.FindAll(column => !IsAside(column));
        bool ShouldHoldDates(LeaveColumn column)
        {
            bool isMissedEnd =
                column.Kind is LeaveHeading.From or LeaveHeading.To or LeaveHeading.Back
                && !dated.Exists(other => other.Kind == column.Kind);
            bool followsDates = dated.Exists(other => other.Index == column.Index - 1);
            List<TextCell> untimed = column.Cells.FindAll(cell => !TimeOfDay().IsMatch(cell.Text));
            return isMissedEnd && untimed.Exists(cell => followsDates || cell.Text.Any(char.IsDigit));
        }

        return sheet.Columns.FindAll(column => dated.Contains(column) || ShouldHoldDates(column));
    }

    private static List<DateColumns> Arrange(List<LeaveColumn> dated, LeaveSheet sheet)
    {
        List<LeaveColumn> starts = dated.FindAll(column => column.Kind == LeaveHeading.From);
        List<LeaveColumn> ends = dated.FindAll(column => column.Kind == LeaveHeading.To);
        List<LeaveColumn> backs = dated.FindAll(column => column.Kind == LeaveHeading.Back);
        List<LeaveColumn> others = [.. dated.Except([.. starts, .. ends, .. backs])];
        ends = ends.Count > 0 ? ends : backs;
        if (starts.Count > 0 && starts.Count == ends.Count)
        {
            // A further date beside a range is something else. In place of a range it is a single day.
            bool ReplacesRange(LeaveColumn column) =>
                !sheet.Lines.Exists(line => !line[column.Index].IsBlank && !line[starts[0].Index].IsBlank);
            return
            [
                .. starts.Zip(ends, (start, end) => new DateColumns(start, end)),
                .. others.Where(ReplacesRange).Select(column => new DateColumns(column)),
            ];
        }

        bool areNumberedDays = dated.TrueForAll(column => column.Kind == LeaveHeading.Date && EndsInNumber(column));
        if (dated.Count < 2 || areNumberedDays)
        {
            return dated.ConvertAll(column => new DateColumns(column));
        }

        return (starts, ends, others) switch
        {
            ([], [], [var start, var end]) => [new(start, end)],
            ([var start], [], [var end]) => [new(start, end)],
            ([], [var end], [var start]) => [new(start, end)],
            _ => throw new MatrixInputException(
                $"The columns {LeaveColumn.Listed(dated)} all hold dates. Head the first day of leave From and the "
                    + "last To, or head single days Date 1, Date 2 and so on."
            ),
        };
    }

    /// <summary>Such as 31/02/2027 or 7 Jan, but not a fraction of a day.</summary>
    private static bool IsFaultyDate(string text) =>
        ThreeNumbers().IsMatch(text)
        || (text is not [_, '/', _] && DateText.Read(text) is { Fault: DateFault.NoYear, Rest: "" });

    private static bool EndsInNumber(LeaveColumn column) => char.IsDigit(column.Heading[^1]);

    [GeneratedRegex(@"^(?:\d{4}([./-])\d\d?\1\d\d?|\d\d?([./-])\d\d?\2(?:\d\d){1,2})(?![\d./-])")]
    private static partial Regex ThreeNumbers();

    [GeneratedRegex(
        @"^(?:\d\d?(?:[:.h]\d\d){0,2})? ?(?:[ap]\.?m\.?)?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex TimeOfDay();
}
