using System.Collections;
using System.Globalization;
using System.Numerics;
using PermPS.Formats;
using PermPS.Matrices;

namespace PermPS.Cmdlets;

/// <summary>Reads a script's arrays and values.</summary>
internal static class ArrayReader
{
    public static Matrix FromGrid(Array grid)
    {
        Limit.Nesting.Check(grid.Rank);
        Limit.Entries.Check(grid.LongLength);
        return MatrixBuilder.From(grid.GetLength(0), grid.GetLength(1), (i, j) =>
            ToEntry(grid.GetValue(grid.GetLowerBound(0) + i, grid.GetLowerBound(1) + j), i, j)
        );
    }

    public static Matrix FromRows(IList rows)
    {
        var builder = new MatrixBuilder();
        int width = 0;
        for (int i = 0; i < Limit.Rows.Check(rows.Count); i++)
        {
            IList row = Numbers.Unwrap(rows[i]) is IList list and not Array { Rank: > 1 }
                ? list
                : throw new MatrixInputException($"Row {i + 1} is not an array, though other rows are.");
            width = i == 0 ? row.Count : width;
            Limit.Entries.Check((long)width * rows.Count);
            if (row.Count != width)
            {
                throw new MatrixInputException($"Row {i + 1} has {row.Count} cells, but the rows above have {width}.");
            }

            for (int j = 0; j < width; j++)
            {
                builder.Add(i, j, ToEntry(row[j], i, j));
            }
        }

        return builder.Build(rows.Count, width);
    }

    /// <summary>A value as the text of a cell, the same in every culture.</summary>
    public static string ToText(object? value) =>
        Numbers.Unwrap(value) switch
        {
            null or DBNull => "",
            Complex number => new Entry(number.Real, number.Imaginary).ToString(),
            DateTime time => time.ToString(
                time.TimeOfDay == default ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss",
                CultureInfo.InvariantCulture
            ),
            var other => Convert.ToString(other, CultureInfo.InvariantCulture) ?? "",
        };

    private static Entry ToEntry(object? value, int i, int j)
    {
        switch (Numbers.Unwrap(value))
        {
            case int number:
                return new Entry(number);
            case double number when double.IsFinite(number):
                return new Entry(number);
            case float number when float.IsFinite(number):
                return new Entry(number);
            case BigInteger integer:
                return Entry.Of(integer);
            case IList:
                throw new MatrixInputException(
                    $"Row {i + 1}, column {j + 1} holds another array, past the limit of {Limit.Nesting.Most} {Limit.Nesting.What}."
                );
            default:
                string text = value is null ? "$null" : ToText(value).Trim();
                return new CellText('.').Read(text, 0, 0, out Entry entry) != CellKind.Text
                    ? entry
                    : throw new MatrixInputException(
                        $"Row {i + 1}, column {j + 1}: {NumberText.Fault(text)}",
                        text: text
                    );
        }
    }
}
