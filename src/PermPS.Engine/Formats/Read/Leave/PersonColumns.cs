using PermPS.Matrices;

namespace PermPS.Formats;

/// <summary>Where a line names who is on leave: in one column, or with the two parts of a name side by side.</summary>
internal sealed record PersonColumns(LeaveColumn First, LeaveColumn? Second = null)
{
    /// <summary>Takes the column that names people of the rota. Headings settle it where several do, or none.</summary>
    /// <param name="dated">The columns of dates.</param>
    public static PersonColumns Find(LeaveSheet sheet, List<LeaveColumn> dated)
    {
        List<LeaveColumn> possible = sheet.Columns.FindAll(column =>
            column.Kind is not (LeaveHeading.OtherPerson or LeaveHeading.Days) && !dated.Contains(column)
        );
        int Known(PersonColumns columns) => sheet.Lines.Count(line => sheet.Team.Has(columns.In(line).Text));
        static bool IsHeaded(PersonColumns columns) => columns.First.Kind == LeaveHeading.Person;

        List<PersonColumns> singles = possible.ConvertAll(column => new PersonColumns(column));
        List<PersonColumns> naming = singles.FindAll(columns => Known(columns) > 0);
        if (naming.Count == 0)
        {
            IEnumerable<PersonColumns> neighbours = possible.Zip(possible.Skip(1), (one, next) =>
                new PersonColumns(one, next)
            );
            return neighbours.FirstOrDefault(columns => Known(columns) > 0)
                ?? singles.Find(IsHeaded)
                ?? singles.Find(columns => columns.First is { Cells.Count: > 0, Kind: not LeaveHeading.Note })
                ?? throw new MatrixInputException(WhyNobody(sheet.Team, dated));
        }

        // Whoever approves the leave or covers for it is written after the dates.
        List<PersonColumns> beforeDates = naming.FindAll(columns => columns.First.Index < dated[0].Index);
        return naming.Where(IsHeaded).MaxBy(Known)
            ?? (naming is [var only] ? only : null)
            ?? (beforeDates is [var leading] ? leading : null)
            ?? throw new MatrixInputException(
                $"The columns {LeaveColumn.Listed(naming.Select(columns => columns.First))} could each say who is on "
                    + "leave. Give the right one the heading Person."
            );
    }

    public TextCell In(TextRow line)
    {
        TextCell cell = line[First.Index];
        return Second is null ? cell : cell with { Text = $"{cell.Text} {line[Second.Index].Text}".Trim() };
    }

    /// <summary>
    /// A hashtable from people to dates, none of whom is known, arrives with the names above the dates.
    /// </summary>
    private static string WhyNobody(Team team, List<LeaveColumn> dated)
    {
        bool MayBeStranger(string text) =>
            text is [var first, ..]
            && !char.IsDigit(first)
            && DateText.Read(text).Fault == DateFault.NotADate
            && LeaveHeadings.Of(text) == LeaveHeading.Unknown
            && !team.Has(text);

        string? stranger = dated
            .Select(column => column.Heading == "" ? column.Cells.FirstOrDefault()?.Text ?? "" : column.Heading)
            .FirstOrDefault(MayBeStranger);
        return stranger is null
            ? "Nothing here says who is on leave. Give a person and a date on each line."
            : $"There is leave for {MatrixInputException.Quote(stranger)}, who is not in -Person. "
                + team.Suggest(stranger);
    }
}
