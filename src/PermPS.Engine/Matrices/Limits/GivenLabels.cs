using System.Globalization;

namespace PermPS.Matrices;

/// <summary>A label as a user gave it.</summary>
/// <param name="Time">Where it was given as a date or a time rather than as text.</param>
/// <param name="Role">Tells apart the lines of one date.</param>
internal readonly record struct GivenLabel(string Text, DateTime? Time = null, string? Role = null);

/// <summary>
/// Turns given labels into pairs of a matrix. A date finds its line however either of them is spelled.
/// </summary>
/// <param name="parameter">Where the labels were given, for an error.</param>
/// <param name="mustBeUnique">True refuses a label that several lines have.</param>
internal sealed class GivenLabels(Matrix matrix, string parameter, bool mustBeUnique)
{
    private readonly Limiter finder = new(matrix);
    private readonly LineNames rows = LineNames.Rows(matrix);
    private readonly LineNames columns = LineNames.Columns(matrix);

    /// <summary>True lets any day of a turn stand for it, and not only its first.</summary>
    public bool TakesAnyDay { get; init; }

    /// <summary>True when some line of the side is meant.</summary>
    public bool Names(Side side, GivenLabel label) => NamesOf(side).Find(Spelled(side, label)).Length > 0;

    /// <summary>Refuses a label that no line has, and suggests the nearest.</summary>
    public List<(int Row, int Column)> PairsOf(GivenLabel row, IEnumerable<GivenLabel> partners) =>
        finder.PairsOf(
            Spelled(Side.Rows, row),
            partners.Select(label => Spelled(Side.Columns, label)),
            parameter,
            mustBeUnique
        );

    /// <inheritdoc cref="Limiter.PairsOf(Matrix, string, bool)"/>
    public List<(int Row, int Column)> PairsOf(Matrix pairs) => finder.PairsOf(pairs, parameter, mustBeUnique);

    private static bool IsTime(string label, DateTime time) =>
        DateTime.TryParse(label, CultureInfo.InvariantCulture, DateTimeStyles.RoundtripKind, out DateTime named)
        && named == time;

    /// <summary>A sheet that holds a date as a time writes midnight after it.</summary>
    private static bool IsWholeDay(string afterDate) =>
        afterDate == ""
        || (
            TimeOnly.TryParse(afterDate.TrimStart('T'), CultureInfo.InvariantCulture, out TimeOnly time)
            && time == default
        );

    private LineNames NamesOf(Side side) => side == Side.Rows ? rows : columns;

    /// <summary>The label as the matrix has it, or else as it was given.</summary>
    private string Spelled(Side side, GivenLabel label)
    {
        LineNames names = NamesOf(side);
        if (names.Find(label.Text).Length > 0)
        {
            return label.Text;
        }

        // ConvertFrom-Json makes a date of a label such as 2027-01-04T08:00:00.
        string? atThatTime = label.Time is { } time ? names.Names.FirstOrDefault(name => IsTime(name, time)) : null;
        return atThatTime ?? OnThatDate(side, label) ?? label.Text;
    }

    /// <returns>Null unless just one line has the label's date, and what follows that date.</returns>
    private string? OnThatDate(Side side, GivenLabel label)
    {
        DateReading reading = DateText.Read(label.Text);
        if (reading.Date is not { } date)
        {
            return null;
        }

        string rest = IsWholeDay(reading.Rest) || label.Time is not null ? label.Role?.Trim() ?? "" : reading.Rest;
        LineTags lines = matrix.TagsOf(side);
        int[] onDate = Array.FindAll(NamesOf(side).Days.LinesOn(date), line =>
            TakesAnyDay || lines.DateOf(line) == date
        );
        int[] meant = rest == "" ? onDate : Array.FindAll(onDate, HasRest);

        // A line's own time of day is not matched by another.
        bool isOtherTime = label.Time?.TimeOfDay > TimeSpan.Zero && meant.Any(line => RestOf(line).Contains(':'));
        return meant is [var only] && !isOtherTime ? lines.Label(only) : null;

        string RestOf(int line) => lines.Readings[line].Rest;

        bool HasRest(int line) =>
            rest.Equals(RestOf(line), StringComparison.OrdinalIgnoreCase)
            || rest.Equals(lines.TryGet(line, Rota.RoleTag), StringComparison.OrdinalIgnoreCase);
    }
}
