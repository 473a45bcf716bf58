using static PermPS.MatrixInputException;

namespace PermPS.Formats;

/// <summary>Warns of what a table may hold besides its matrix: totals, or columns of ids and counts.</summary>
internal static class Suspicions
{
    /// <summary>Allows for the rounding of a sum of doubles.</summary>
    private const double SumTolerance = 1e-9;

    public static IEnumerable<string> Of(Matrix matrix, bool hasMarks, SourceWords words)
    {
        List<string?> found = [hasMarks ? WeightAmongMarks(matrix, words) : null];
        if (matrix.RowLabels is not null || matrix.ColumnLabels is not null)
        {
            found.Add(Total("row", matrix.RowLabels, EndsInSums(matrix, lastRow: true)));
            found.Add(RepeatedLabel(matrix.RowLabels));
            found.Add(Total("column", matrix.ColumnLabels, EndsInSums(matrix, lastRow: false)));
            found.Add(RepeatedLabel(matrix.ColumnLabels));
        }

        return found.OfType<string>();
    }

    private static string? WeightAmongMarks(Matrix matrix, SourceWords words)
    {
        int index = Array.FindIndex(matrix.Real, value => value != 1);
        if (index < 0)
        {
            return null;
        }

        int i = Array.FindIndex(matrix.Pattern.Start, start => start > index) - 1;
        string row = Quote(matrix.RowLabel(i).ToString());
        string column = Quote(matrix.ColumnLabel(matrix.Pattern.Column[index]).ToString());
        return $"The table has marks such as x, but also {matrix.At(index)} for row {row} and column {column}. "
            + $"It counts as a weight. Remove ids, counts and totals, or name labels with {words.Labels}.";
    }

    private static string? Total(string line, IReadOnlyList<string>? labels, bool holdsSums)
    {
        bool isNamedSo = labels?[^1].ToUpperInvariant() is "TOTAL" or "TOTALS" or "SUM" or "GRAND TOTAL";
        string name = labels is null ? "" : $", {Quote(labels[^1])},";
        return holdsSums || isNamedSo
            ? $"The last {line}{name} looks like a total, and is read as part of the matrix. Remove it if it is one."
            : null;
    }

    private static string? RepeatedLabel(IReadOnlyList<string>? labels)
    {
        string? repeated = labels?.GroupBy(label => label).FirstOrDefault(group => group.Count() > 1)?.Key;
        return repeated is null
            ? null
            : $"The label {Quote(repeated)} stands more than once, and each counts on its own. "
                + "For a list of pairs, name its columns with -Row and -Column.";
    }

    private static bool EndsInSums(Matrix matrix, bool lastRow)
    {
        int lines = lastRow ? matrix.RowCount : matrix.ColumnCount;
        int length = lastRow ? matrix.ColumnCount : matrix.RowCount;
        double[] sums = new double[length];
        double[] last = new double[length];
        for (int i = 0; i < matrix.RowCount; i++)
        {
            for (int k = matrix.Pattern.Start[i]; k < matrix.Pattern.Start[i + 1]; k++)
            {
                int j = matrix.Pattern.Column[k];
                (int line, int place) = lastRow ? (i, j) : (j, i);
                double[] target = line == lines - 1 ? last : sums;
                target[place] += matrix.Real[k];
            }
        }

        bool isUnlikelyByChance = lines > 2 && length > 1 && last.Max() > 1;
        return isUnlikelyByChance
            && sums.Zip(last).All(pair => Math.Abs(pair.First - pair.Second) <= SumTolerance * Math.Abs(pair.Second));
    }
}
