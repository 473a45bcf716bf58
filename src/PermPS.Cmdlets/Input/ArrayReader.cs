using System.Collections;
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
        int top = grid.GetLowerBound(0);
        int left = grid.GetLowerBound(1);
        Entry At(int i, int j) => ToEntry(grid.GetValue(top + i, left + j), i, j);
        return MatrixBuilder.From(grid.GetLength(0), grid.GetLength(1), At);
    }

    public static Matrix FromRows(IList rows)
    {
        int height = Limit.Rows.Check(rows.Count);
        int width = height == 0 ? 0 : RowAt(rows, 0).Count;
        Limit.Entries.Check((long)width * height);
        var builder = new MatrixBuilder();
        for (int i = 0; i < height; i++)
        {
            IList row = RowAt(rows, i);
            if (row.Count != width)
            {
                throw new MatrixInputException($"Row {i + 1} has {row.Count} cells, but the rows above have {width}.");
            }

            for (int j = 0; j < width; j++)
            {
                builder.Add(i, j, ToEntry(row[j], i, j));
            }
        }

        return builder.Build(height, width);
    }

    /// <summary>A value as the text of a cell, the same in every culture.</summary>
    public static string ToText(object? value) => ValueText.Of(Numbers.Unwrap(value), showsSeconds: true);

    private static IList RowAt(IList rows, int i) =>
        Numbers.Unwrap(rows[i]) is IList row and not Array { Rank: > 1 }
            ? row
            : throw new MatrixInputException($"Row {i + 1} is not an array, though other rows are.");

    private static Entry ToEntry(object? value, int i, int j) =>
        Numbers.Unwrap(value) switch
        {
            int number => new Entry(number),
            double number when double.IsFinite(number) => new Entry(number),
            float number when float.IsFinite(number) => new Entry(number),
            BigInteger integer => Entry.Of(integer),
            IList => throw new MatrixInputException($"{Place(i, j)} holds another array, past {Limit.Nesting}."),
            _ => Parse(value is null ? "$null" : ToText(value).Trim(), i, j),
        };

    /// <summary>What a cross means depends on the other cells, which are not looked at here.</summary>
    private static Entry Parse(string text, int i, int j) =>
        new CellReader('.').Read(text, out Entry entry, out _) != CellKind.Text && !Marks.IsCross(text)
            ? entry
            : throw new MatrixInputException($"{Place(i, j)}: {NumberText.Fault(text)}", text: text);

    private static string Place(int i, int j) => $"Row {i + 1}, column {j + 1}";
}
