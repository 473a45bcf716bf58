using System.Globalization;
using PermPS.Numerics;

namespace PermPS.Matrices;

/// <summary>
/// Finds the rows, or the columns, that a user means by a label. Lines without labels go by their numbers.
/// </summary>
internal sealed class LineNames
{
    /// <summary>A hint names so many lines at most.</summary>
    private const int MostNamed = 4;

    private readonly Matrix matrix;
    private readonly ILookup<string, int> byLabel;
    private ILookup<DateOnly?, int>? byDate;
    private LineDays? days;

    public LineNames(Matrix matrix, Side side)
    {
        this.matrix = matrix;
        Side = side;
        IReadOnlyList<string>? labels = side == Side.Rows ? matrix.RowLabels : matrix.ColumnLabels;
        int count = side == Side.Rows ? matrix.RowCount : matrix.ColumnCount;
        HasLabels = labels is not null;
        Names = labels
            ?? [.. Enumerable.Range(1, count).Select(number => number.ToString(CultureInfo.InvariantCulture))];
        byLabel = Enumerable.Range(0, count).ToLookup(line => Names[line].Trim(), StringComparer.OrdinalIgnoreCase);
    }

    public Side Side { get; }

    public bool HasLabels { get; }

    public IReadOnlyList<string> Names { get; }

    public LineDays Days => days ??= new LineDays(matrix.TagsOf(Side));

    public static LineNames Rows(Matrix matrix) => new(matrix, Side.Rows);

    public static LineNames Columns(Matrix matrix) => new(matrix, Side.Columns);

    /// <summary>The lines with this label. Case and outer spaces count only where they tell labels apart.</summary>
    public int[] Find(string label)
    {
        int[] alike = [.. byLabel[label.Trim()]];
        int[] same = Array.FindAll(alike, line => Names[line] == label);
        return same.Length > 0 ? same : alike;
    }

    /// <param name="parameter">Where the label was given, for the error.</param>
    public int[] FindOrRefuse(string label, string parameter) =>
        Find(label) is { Length: > 0 } lines ? lines : throw Unknown(label, parameter);

    /// <summary>A label that no line has is tried as the date of some lines.</summary>
    public int[] FindByLabelOrDate(string label)
    {
        int[] lines = Find(label);
        if (lines.Length > 0 || DateIn(label) is not { } date)
        {
            return lines;
        }

        byDate ??= Enumerable.Range(0, Names.Count).ToLookup(matrix.TagsOf(Side).DateOf);
        return [.. byDate[date]];
    }

    /// <summary>A label that no line has is tried as a date, and as a wildcard. Any day of a turn finds it.</summary>
    public int[] MatchOrRefuse(string label, string parameter)
    {
        int[] lines = Find(label);
        if (lines.Length == 0 && DateIn(label) is { } date)
        {
            lines = Days.LinesOn(date);
        }

        if (lines.Length == 0 && Wildcard.Matcher(label) is { } matches)
        {
            lines = Matching(matches);
        }

        return lines.Length > 0 ? lines : throw Unknown(label, parameter);
    }

    public RefusalException Unknown(string label, string parameter) =>
        new($"{parameter}: there is no {Side.Noun()} '{label}'. {Hint(label)}".TrimEnd());

    private static DateOnly? DateIn(string label) => DateText.Read(label) is { Rest: "" } reading ? reading.Date : null;

    /// <summary>Labels come before bare dates, so that '*1' finds the role Line1 and not also the 11th.</summary>
    private int[] Matching(Func<string, bool> matches)
    {
        int[] Where(Func<int, IEnumerable<string>> texts) =>
            [.. Enumerable.Range(0, Names.Count).Pulsing().Where(line => texts(line).Any(matches))];

        return Where(LabelOnEachDay) is { Length: > 0 } lines
            ? lines
            : Where(line => Days.Of(line).Select(DateText.Of));
    }

    /// <summary>A line's label, and what it would be on the later days of its turn.</summary>
    private IEnumerable<string> LabelOnEachDay(int line)
    {
        string label = Names[line];
        string[] dates = [.. Days.Of(line).Select(DateText.Of)];
        return dates is [var first, ..] && label.StartsWith(first, StringComparison.Ordinal)
            ? dates.Select(date => date + label[first.Length..])
            : new[] { label };
    }

    private string Hint(string label)
    {
        if (!HasLabels)
        {
            return $"The {Side.Noun()}s have no labels, so give a number from 1 to {Names.Count}.";
        }

        var otherSide = new LineNames(matrix, Side.Other());
        if (otherSide.HasLabels && otherSide.Find(label).Length > 0)
        {
            return $"It is a {otherSide.Side.Noun()}.";
        }

        return DateIn(label) is { } date && Days.All is [var first, ..] all
            ? HintOn(date, first, all[^1])
            : Nearest.Suggest(label, Names);
    }

    /// <summary>A date that is spelled almost like another is no slip of the pen for it.</summary>
    private string HintOn(DateOnly date, DateOnly first, DateOnly last)
    {
        int[] lines = Days.LinesOn(date);
        string labels = Wording.Some(Array.ConvertAll(lines, line => $"'{Names[line]}'"), MostNamed);
        bool hasRoles = matrix.TagsOf(Side).Find(Rota.RoleTag) is not null;
        return lines.Length switch
        {
            0 => $"The {Side.Noun()}s go from {DateText.Of(first)} to {DateText.Of(last)}.",
            1 => $"That day belongs to {labels}.",
            _ => $"Which {(hasRoles ? "role" : "one")} do you mean: {labels}?",
        };
    }
}
