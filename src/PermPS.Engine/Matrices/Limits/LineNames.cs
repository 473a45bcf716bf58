using System.Globalization;
using PermPS.Numerics;

namespace PermPS.Matrices;

/// <summary>
/// Finds the rows, or the columns, that a user means by a label. Lines without labels go by their numbers.
/// </summary>
internal sealed class LineNames
{
    /// <summary>A suggestion compares so many letters at most, which keeps it quick for any label.</summary>
    private const int ComparedLetters = 64;

    private readonly string kind;
    private readonly ILookup<string, int> byLabel;

    private LineNames(string kind, IReadOnlyList<string>? labels, int count)
    {
        this.kind = kind;
        HasLabels = labels is not null;
        Names = labels
            ?? [.. Enumerable.Range(1, count).Select(number => number.ToString(CultureInfo.InvariantCulture))];
        byLabel = Enumerable.Range(0, count).ToLookup(line => Names[line].Trim(), StringComparer.OrdinalIgnoreCase);
    }

    public bool HasLabels { get; }

    public IReadOnlyList<string> Names { get; }

    public static LineNames Rows(Matrix matrix) => new("row", matrix.RowLabels, matrix.RowCount);

    public static LineNames Columns(Matrix matrix) => new("column", matrix.ColumnLabels, matrix.ColumnCount);

    /// <summary>The lines with this label. Case and outer spaces count only where they tell labels apart.</summary>
    public int[] Find(string label)
    {
        int[] alike = [.. byLabel[label.Trim()]];
        int[] same = Array.FindAll(alike, line => Names[line] == label);
        return same.Length > 0 ? same : alike;
    }

    /// <param name="parameter">Where the label was given, for the error.</param>
    /// <param name="otherSide">Lets the error say that rows and columns were mixed up.</param>
    public int[] FindOrRefuse(string label, string parameter, LineNames otherSide)
    {
        int[] lines = Find(label);
        return lines.Length > 0
            ? lines
            : throw new RefusalException(
                $"{parameter}: there is no {kind} '{label}'. {Hint(label, otherSide)}".TrimEnd()
            );
    }

    /// <summary>The fewest letters to add, drop or change to turn one text into the other (Levenshtein).</summary>
    private static int Distance(string first, string second)
    {
        int[] previous = [.. Enumerable.Range(0, second.Length + 1)];
        for (int i = 1; i <= first.Length; i++)
        {
            int[] current = new int[second.Length + 1];
            current[0] = i;
            for (int j = 1; j <= second.Length; j++)
            {
                int changing = previous[j - 1] + (first[i - 1] == second[j - 1] ? 0 : 1);
                current[j] = Math.Min(changing, 1 + Math.Min(previous[j], current[j - 1]));
            }

            previous = current;
        }

        return previous[^1];
    }

    private static string Comparable(string label) =>
        label[..Math.Min(label.Length, ComparedLetters)].ToUpperInvariant();

    private string Hint(string label, LineNames otherSide)
    {
        if (!HasLabels)
        {
            return $"The {kind}s have no labels, so give a number from 1 to {Names.Count}.";
        }

        if (otherSide.HasLabels && otherSide.Find(label).Length > 0)
        {
            return $"It is a {otherSide.kind}.";
        }

        string wanted = Comparable(label);
        string? nearest = Names.MinBy(name => Distance(wanted, Comparable(name)));
        return nearest is null ? "" : $"Did you mean '{nearest}'?";
    }
}
