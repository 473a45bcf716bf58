using System.Globalization;
using PermPS.Numerics;

namespace PermPS.Matrices;

/// <summary>
/// Finds the rows, or the columns, that a user means by a label. Lines without labels go by their numbers.
/// </summary>
internal sealed class LineNames
{
    private readonly Matrix matrix;
    private readonly ILookup<string, int> byLabel;
    private ILookup<DateOnly?, int>? byDate;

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
        if (lines.Length > 0 || DateText.Read(label) is not { Date: { } date, Rest: "" })
        {
            return lines;
        }

        byDate ??= Enumerable.Range(0, Names.Count).ToLookup(matrix.TagsOf(Side).DateOf);
        return [.. byDate[date]];
    }

    /// <summary>A label that no line has is tried as a date, and as a wildcard.</summary>
    public int[] MatchOrRefuse(string label, string parameter)
    {
        int[] lines = FindByLabelOrDate(label);
        if (lines.Length == 0 && Wildcard.Matcher(label) is { } matches)
        {
            lines = [.. Enumerable.Range(0, Names.Count).Pulsing().Where(line => matches(Names[line]))];
        }

        return lines.Length > 0 ? lines : throw Unknown(label, parameter);
    }

    public RefusalException Unknown(string label, string parameter) =>
        new($"{parameter}: there is no {Side.Noun()} '{label}'. {Hint(label)}".TrimEnd());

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

        return Nearest.Suggest(label, Names);
    }
}
