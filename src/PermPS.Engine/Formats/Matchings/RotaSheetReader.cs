using PermPS.Matrices;
using PermPS.Numerics;

namespace PermPS.Formats;

/// <summary>
/// Reads who has each turn of a sheet. Its columns are roles with names in them, or people with marks or roles in them.
/// </summary>
internal sealed class RotaSheetReader(RotaSheet sheet, DateCells dates, MatchingOptions options)
{
    private readonly SheetTurns turns = new(sheet, dates, options);

    public List<NamedPair> Read()
    {
        List<SheetColumn> columns = [.. sheet.Others.Except(turns.DateColumns).Where(IsUsed)];
        SheetColumn? roles = columns.Count > 1 ? columns.Find(column => RotaWords.HeadsRoles(column.Name)) : null;
        columns.RemoveAll(column => ReferenceEquals(column, roles));
        bool hasHeadings = columns.Exists(column => column.Name != "");
        if (!hasHeadings && columns.Count == 2)
        {
            roles = columns.Find(column => column.Filled.All(cell => RotaWords.IsRole(cell.Text)));
            columns.RemoveAll(column => ReferenceEquals(column, roles));
        }

        if (columns.Count > 1 && columns.Find(column => column.Name == "") is { } bare)
        {
            TextCell cell = bare.Filled.First();
            throw cell.Fault($"{cell.Quoted} has no heading. Head each column, as in Date,Primary,Secondary.");
        }

        if (columns is [var only] && RotaWords.HeadsRoles(only.Name) && only.Filled.All(c => RotaWords.IsRole(c.Text)))
        {
            throw only.Heading.Fault("This has roles but no people. Add a column headed Person.");
        }

        options.Say($"People are read from {string.Join(", ", columns.Select(column => column.Heading.Quoted))}.");
        List<TextCell> cells = [.. columns.SelectMany(column => column.Cells)];
        if (hasHeadings && !columns.TrueForAll(column => RotaWords.HeadsPeople(column.Name)) && GridMarks.AreIn(cells))
        {
            return ReadLines(columns, roles, (column, cell) => GridMarks.IsYes(cell) ? [(column.Name, null)] : []);
        }

        var lists = new NameLists(cells.ConvertAll(cell => cell.Text), options);
        if (options.ByPerson ?? (hasHeadings && AreHeadedByPeople(columns)))
        {
            return ReadLines(columns, roles, (column, cell) =>
                lists.In(cell.Text).Where(role => !RotaWords.IsOff(role)).Select(role => (column.Name, (string?)role))
            );
        }

        bool isOnlyRole = columns.Count == 1 && roles is null && !HasLeftOutColumns();
        return ReadLines(
            columns,
            roles,
            (column, cell) => lists.In(cell.Text).Select(name => (name, RoleOf(column))),
            isOnlyRole
        );
    }

    private static string? RoleOf(SheetColumn column) =>
        column.Name == "" || RotaWords.HeadsPeople(column.Name) ? null : column.Name;

    private bool HasLeftOutColumns() => sheet.Others.Exists(column => !options.IsWanted(column.Name));

    private bool IsUsed(SheetColumn column)
    {
        bool isEmpty = !column.Filled.Any();
        bool mayTellDay = column.Name == "" || LeaveHeadings.Of(column.Name) == LeaveHeading.Date;
        bool hasWeekdays =
            !isEmpty
            && column.Filled.All(cell => RotaWords.IsWeekday(cell.Text))
            && (mayTellDay || column.Cells.Count > 2);
        bool isIndex = mayTellDay && column.Filled.All(cell => NumberText.Natural(cell.Text) is not null);

        // Above the dates of a turned sheet stand its title and its months.
        bool isAbove = sheet.IsTurned && column.Heading.Line < sheet.Days.Heading.Line;
        bool isWanted = RotaWords.HeadsRoles(column.Name) || options.IsWanted(column.Name);
        return isWanted && !(hasWeekdays || isIndex || isAbove || RotaWords.HeadsAside(column.Name));
    }

    private bool AreHeadedByPeople(List<SheetColumn> columns)
    {
        string corner = sheet.Days.Name;
        if (sheet.IsTurned && (RotaWords.HeadsPeople(corner) || RotaWords.HeadsRoles(corner)))
        {
            return RotaWords.HeadsPeople(corner);
        }

        List<TextCell> filled = [.. columns.SelectMany(column => column.Cells).Where(c => !RotaWords.IsOff(c.Text))];
        return !columns.Exists(column => RotaWords.IsRole(column.Name) || RotaWords.HeadsPeople(column.Name))
            && 2 * filled.Count(cell => RotaWords.IsRole(cell.Text)) > filled.Count;
    }

    /// <param name="roles">The column that gives each line its role, if there is one.</param>
    /// <param name="read">Tells who stands in a cell, and in which role.</param>
    private List<NamedPair> ReadLines(
        List<SheetColumn> columns,
        SheetColumn? roles,
        Func<SheetColumn, TextCell, IEnumerable<(string Person, string? Role)>> read,
        bool isOnlyRole = false
    )
    {
        List<NamedPair> pairs = [];
        TextCell? above = null;
        foreach (int line in Enumerable.Range(0, sheet.Days.Cells.Count).Pulsing())
        {
            // In a list of roles the date may stand only on the first line of its day.
            TextCell day = sheet.Days.Cells[line];
            day = above = day.IsBlank && roles is not null ? above ?? day : day;
            string? lineRole = roles?.Cells[line] is { IsBlank: false } given ? given.Text : null;
            foreach ((string person, string? role) in columns.SelectMany(column => read(column, column.Cells[line])))
            {
                if (day.IsBlank)
                {
                    throw day.Fault($"{MatrixInputException.Quote(person)} has no date. Give one on each line.");
                }

                bool isSeat = lineRole is not null && columns.Count == 1;
                pairs.AddRange(PairsOf(person, day, line, isSeat ? lineRole : Joined(lineRole, role), isOnlyRole));
            }
        }

        return pairs;
    }

    private static string? Joined(string? first, string? second) =>
        first is null || second is null ? first ?? second : $"{first} {second}";

    private IEnumerable<NamedPair> PairsOf(string person, TextCell day, int line, string? role, bool isOnlyRole)
    {
        if (!turns.AreDated)
        {
            bool isBadDate = DateText.Read(day.Text).Fault == DateFault.NoSuchDay;
            return isBadDate
                ? throw day.Fault(DateCells.Complaint(day))
                : [new NamedPair(person, Joined(day.Text, isOnlyRole ? null : role)!) { Role = role }];
        }

        (List<Period> periods, string? ownRole) = turns.Of(day, line);
        return periods.Select(turn =>
            ownRole is null
                ? NamedPair.InTurn(person, turn, role, isOnlyRole)
                : NamedPair.InTurn(person, turn, Joined(ownRole, isOnlyRole ? null : role))
        );
    }
}
