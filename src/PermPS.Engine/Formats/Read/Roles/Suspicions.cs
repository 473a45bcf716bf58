namespace PermPS.Formats;

/// <summary>Warns of what a table may hold besides its matrix: totals, or columns of ids and counts.</summary>
internal static class Suspicions
{
    public static IEnumerable<string> Of(Matrix matrix, bool hasMarks)
    {
        if (hasMarks && Array.FindIndex(matrix.Real, value => value != 1) is >= 0 and int k)
        {
            int row = Array.FindIndex(matrix.Pattern.Start, start => start > k) - 1;
            yield return $"The table has marks such as x, but also {matrix.At(k)} for row {Name(matrix.RowLabel(row))} and column {Name(matrix.ColumnLabel(matrix.Pattern.Column[k]))}. "
                + "It counts as a weight. Remove ids, counts and totals, or name labels with -Header and -RowLabels.";
        }

        if (matrix.RowLabels is null && matrix.ColumnLabels is null)
        {
            yield break;
        }

        foreach (
            (string kind, IReadOnlyList<string>? labels, bool adds) in new[]
            {
                ("row", matrix.RowLabels, EndsInSums(matrix, true)),
                ("column", matrix.ColumnLabels, EndsInSums(matrix, false)),
            }
        )
        {
            if (adds || labels?[^1].ToUpperInvariant() is "TOTAL" or "TOTALS" or "SUM" or "GRAND TOTAL")
            {
                yield return $"The last {kind}{(labels is null ? "" : $", {Name(labels[^1])},")} looks like a total, and is read as part of the matrix. Remove it if it is one.";
            }

            if (labels?.GroupBy(label => label).FirstOrDefault(group => group.Count() > 1) is { } twice)
            {
                yield return $"The label {Name(twice.Key)} stands more than once, and each counts on its own. For a list of pairs, name its columns with -Row and -Column.";
            }
        }
    }

    private static string Name(object label) => MatrixInputException.Quote(label.ToString());

    private static bool EndsInSums(Matrix matrix, bool lastRow)
    {
        (int lines, int length) = lastRow
            ? (matrix.RowCount, matrix.ColumnCount)
            : (matrix.ColumnCount, matrix.RowCount);
        double[] rest = new double[length],
            last = new double[length];
        for (int i = 0; i < matrix.RowCount; i++)
        {
            for (int k = matrix.Pattern.Start[i]; k < matrix.Pattern.Start[i + 1]; k++)
            {
                (int line, int place) = lastRow ? (i, matrix.Pattern.Column[k]) : (matrix.Pattern.Column[k], i);
                (line == lines - 1 ? last : rest)[place] += matrix.Real[k];
            }
        }

        return lines > 2
            && length > 1
            && last.Max() > 1
            && rest.Zip(last).All(sums => Math.Abs(sums.First - sums.Second) <= 1e-9 * Math.Abs(sums.Second));
    }
}
