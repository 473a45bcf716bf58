using PermPS.Numerics;

namespace PermPS.Matrices;

/// <summary>
/// People who share the turns of a period. As a matrix it has a row for each person, and a column for each role of each
/// turn, labelled with the turn's first day.
/// </summary>
internal sealed class Rota
{
    public const string RoleTag = "Role";

    /// <summary>The last day of a column's turn. Its first is the tag Date.</summary>
    public const string LastDayTag = "LastDay";

    public const string RestRule = "Rest";
    public const string OneRoleRule = "One role a turn";

    private readonly string[] roles = [];

    /// <exception cref="RefusalException">
    /// There are no people or no days, or a name is blank or comes twice.
    /// </exception>
    public Rota(IEnumerable<string> people, DateOnly from, DateOnly to)
    {
        People = Names(people, "-Person");
        if (People.Length == 0)
        {
            throw new RefusalException("-Person names nobody.");
        }

        Period =
            from <= to
                ? new Period(from, to)
                : throw new RefusalException($"-From {DateText.Of(from)} is after -To {DateText.Of(to)}.");
    }

    public string[] People { get; }

    public Period Period { get; }

    /// <summary>Empty where a turn has one column.</summary>
    public string[] Roles
    {
        get => roles;
        init => roles = Names(value, "-Role");
    }

    /// <summary>
    /// People a column, by role. <see cref="Limiter.Everyone"/> stands for the other roles, which else get 1.
    /// </summary>
    public IReadOnlyList<(string Role, Limit Limit)> Staff { get; init; } = [];

    /// <summary>Days a turn, from 1 up. The last turn ends with the period, and so may be shorter.</summary>
    public int ShiftDays { get; init; } = 1;

    /// <summary>Turns off after a turn.</summary>
    public int Rest { get; init; }

    /// <summary>How many pairs there are before any leave.</summary>
    public long PairCount => (long)People.Length * TurnCount * ColumnsOfTurn;

    private int TurnCount => (Period.Days - 1) / ShiftDays + 1;

    private int ColumnsOfTurn => Math.Max(1, Roles.Length);

    /// <summary>The label of a column, as in "2027-01-04 Primary".</summary>
    public static string Label(DateOnly first, string? role) =>
        role is null ? DateText.Of(first) : $"{DateText.Of(first)} {role}";

    /// <param name="leave">Forbids each turn that has a day of it.</param>
    public Matrix ToMatrix(IEnumerable<Absence> leave)
    {
        Limit[] staff = StaffOfEachRole();
        Matrix allowed = Allowed(leave);
        (Period Turn, int Role)[] columns =
        [
            .. Enumerable
                .Range(0, allowed.ColumnCount)
                .Pulsing()
                .Select(j => (Turn(j / ColumnsOfTurn), j % ColumnsOfTurn)),
        ];
        string[] labels = Array.ConvertAll(columns, column =>
            Label(column.Turn.First, Roles.ElementAtOrDefault(column.Role))
        );
        allowed.Label(People, labels).Name = $"Rota {DateText.Of(Period.First)} to {DateText.Of(Period.Last)}";

        var limiter = new Limiter(allowed);
        if (Roles.Length > 0)
        {
            limiter.SetTag(Side.Columns, RoleTag, columns.Select(column => Roles[column.Role]));
        }

        limiter.SetTag(Side.Columns, LastDayTag, columns.Select(column => DateText.Of(column.Turn.Last)));
        limiter.SetPerColumn([.. labels.Zip(columns, (label, column) => (label, staff[column.Role]))]);
        limiter.SetTotals(Side.Rows, LimitTable.ForAll(StatedLimit.Even));
        foreach (StatedRule rule in Rules())
        {
            limiter.AddRule(rule);
        }

        return limiter.ToMatrix();
    }

    private static string[] Names(IEnumerable<string> given, string parameter)
    {
        string[] names = [.. given.Select(name => name.Trim())];
        if (Array.IndexOf(names, "") is >= 0 and int blank)
        {
            throw new RefusalException($"{parameter}: name {blank + 1} is blank.");
        }

        HashSet<string> seen = new(StringComparer.OrdinalIgnoreCase);
        return Array.Find(names, name => !seen.Add(name)) is { } repeated
            ? throw new RefusalException($"{parameter} has '{repeated}' more than once. Give each its own name.")
            : names;
    }

    private Period Turn(int turn)
    {
        DateOnly first = Period.First.AddDays(turn * ShiftDays);
        int daysLeft = Period.Last.DayNumber - first.DayNumber;
        return new Period(first, first.AddDays(Math.Min(ShiftDays - 1, daysLeft)));
    }

    private int TurnOf(DateOnly day) =>
        Math.Clamp(day.DayNumber - Period.First.DayNumber, 0, Period.Days - 1) / ShiftDays;

    private Matrix Allowed(IEnumerable<Absence> leave)
    {
        HashSet<(int Person, int Turn)> away = [];
        foreach ((int person, Period days) in leave.Where(absence => absence.Period.Overlaps(Period)))
        {
            for (int turn = TurnOf(days.First); turn <= TurnOf(days.Last); turn++)
            {
                Pulse.Count();
                away.Add((person, turn));
            }
        }

        return MatrixBuilder.From(
            People.Length,
            TurnCount * ColumnsOfTurn,
            (person, column) => new Entry(away.Contains((person, column / ColumnsOfTurn)) ? 0 : 1),
            PairCount
        );
    }

    private Limit[] StaffOfEachRole()
    {
        Limit usual = Staff
            .Where(item => item.Role == Limiter.Everyone)
            .Select(item => item.Limit)
            .FirstOrDefault(Limit.One);
        Limit[] staff = [.. Enumerable.Repeat(usual, ColumnsOfTurn)];
        foreach ((string name, Limit limit) in Staff.Where(item => item.Role != Limiter.Everyone))
        {
            int role = Array.FindIndex(Roles, known => known.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase));
            if (role < 0)
            {
                string hint = Roles.Length == 0 ? "Name the roles with -Role." : Nearest.Suggest(name, Roles);
                throw new RefusalException($"-Staff: there is no role '{name}'. {hint}");
            }

            staff[role] = limit;
        }

        return staff;
    }

    private IEnumerable<StatedRule> Rules()
    {
        var atMostOne = new StatedRule(Side.Rows, LimitTable.ForAll(StatedLimit.Of(Limit.AtMostOne)));
        if (Roles.Length > 1)
        {
            yield return atMostOne with
            {
                By = [DateTags.Date],
                Name = OneRoleRule,
            };
        }

        if (Rest > 0)
        {
            // Wherever a run of so many days starts, it holds the first days of Rest + 1 turns.
            int days = (int)Math.Min((Rest + 1L) * ShiftDays, Period.Days);
            yield return atMostOne with
            {
                Within = days,
                Name = RestRule,
            };
        }
    }
}
