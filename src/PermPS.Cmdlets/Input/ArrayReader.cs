using System.Collections;
using System.Numerics;
using PermPS.Formats;
using PermPS.Matrices;
using PermPS.Numerics;

namespace PermPS.Cmdlets;

/// <summary>Reads a script's arrays and values.</summary>
internal static class ArrayReader
{
    /// <summary>More than an entry takes while a matrix is built without knowing its size.</summary>
    private const double MostBytesPerCell = 64;

    public static Matrix FromGrid(Array grid, EntryMeaning meaning)
    {
        SizeCap.Nesting.Check(grid.Rank);
        SizeCap.Entries.Check(grid.LongLength);
        int top = grid.GetLowerBound(0);
        int left = grid.GetLowerBound(1);
        Entry At(int i, int j) => Weigh(grid.GetValue(top + i, left + j), i, j, meaning);
        return FromCells(grid.GetLength(0), grid.GetLength(1), At).GivenAs(meaning);
    }

    public static Matrix FromRows(IList rows, EntryMeaning meaning)
    {
        int height = SizeCap.Rows.Check(rows.Count);
        int width = height == 0 ? 0 : RowAt(rows, 0).Count;
        SizeCap.Entries.Check((long)width * height);
        var lists = new IList[height];
        for (int i = 0; i < height; i++)
        {
            lists[i] = RowAt(rows, i);
            if (lists[i].Count != width)
            {
                throw new MatrixInputException(
                    $"Row {i + 1} has {lists[i].Count} cells, but the rows above have {width}."
                );
            }
        }

        return FromCells(height, width, (i, j) => Weigh(lists[i][j], i, j, meaning)).GivenAs(meaning);
    }

    /// <summary>Gives the numbers of a matrix that was read as weights another meaning.</summary>
    public static Matrix FromMatrix(Matrix matrix, EntryMeaning meaning)
    {
        if (meaning == EntryMeaning.Weight || meaning == matrix.Meaning)
        {
            return matrix;
        }

        if (matrix.Meaning != EntryMeaning.Weight)
        {
            throw new RefusalException($"This matrix was read with -As {matrix.Meaning}, and cannot be read again.");
        }

        if (matrix.NonZeroCount < (long)matrix.RowCount * matrix.ColumnCount)
        {
            throw new RefusalException(
                $"This matrix no longer tells a 0 from a forbidden pair. Give -As {meaning} where it is first read."
            );
        }

        Entry At(int i, int j) => Weigh(matrix[i, j], i, j, meaning);
        return matrix.Describing(FromCells(matrix.RowCount, matrix.ColumnCount, At)).GivenAs(meaning);
    }

    /// <summary>A value as the text of a cell, the same in every culture.</summary>
    public static string ToText(object? value) => ValueText.Of(Numbers.Unwrap(value), showsSeconds: true);

    /// <summary>Zeros take no room, so where the cells might not fit, the others are counted first.</summary>
    private static Matrix FromCells(int height, int width, Func<int, int, Entry> at)
    {
        bool surelyFits = MemoryBudget.Fits(MostBytesPerCell * height * width);
        long entries = surelyFits ? 0 : Enumerable.Range(0, height).Sum(EntriesOfRow);
        return MatrixBuilder.From(height, width, at, entries);

        long EntriesOfRow(int i)
        {
            Pulse.Count(width);
            return Enumerable.Range(0, width).Count(j => !at(i, j).IsZero);
        }
    }

    private static IList RowAt(IList rows, int i) =>
        Numbers.Unwrap(rows[i]) is IList row and not Array { Rank: > 1 }
            ? row
            : throw new MatrixInputException($"Row {i + 1} is not an array, though other rows are.");

    private static Entry Weigh(object? value, int i, int j, EntryMeaning meaning)
    {
        if (meaning == EntryMeaning.Weight)
        {
            return ToEntry(value, i, j);
        }

        object? item = Numbers.Unwrap(value);
        Entry? number = item switch
        {
            int whole => new Entry(whole),
            double real => new Entry(real),
            float real => new Entry(real),
            _ => ToLogarithm(ToText(item).Trim()),
        };
        return number is { } given && meaning.TryWeigh(given, out Entry weight)
            ? weight
            : throw new MatrixInputException($"{Place(i, j)}: {meaning.Fault(ToText(item))}", text: ToText(item));
    }

    /// <returns>NaN for a blank or a no, and null for anything else that is no number.</returns>
    private static Entry? ToLogarithm(string text) =>
        new CellReader('.').Read(text, out Entry entry, out _) switch
        {
            CellKind.Number or CellKind.Ratio => entry,
            CellKind.Text => NumberText.NonFinite(text) is { } number ? new Entry(number) : null,
            _ => entry.IsZero ? new Entry(double.NaN) : null,
        };

    private static Entry ToEntry(object? value, int i, int j) =>
        Numbers.Unwrap(value) switch
        {
            int number => new Entry(number),
            double number when double.IsFinite(number) => new Entry(number),
            float number when float.IsFinite(number) => new Entry(number),
            BigInteger integer => Entry.Of(integer),
            Complex number when Complex.IsFinite(number) => new Entry(number.Real, number.Imaginary),
            IList => throw new MatrixInputException($"{Place(i, j)} holds another array, past {SizeCap.Nesting}."),
            _ => Parse(value is null ? "$null" : ToText(value).Trim(), i, j),
        };

    /// <summary>What a cross means depends on the other cells, which are not looked at here.</summary>
    private static Entry Parse(string text, int i, int j) =>
        new CellReader('.').Read(text, out Entry entry, out _) != CellKind.Text && !Marks.IsCross(text)
            ? entry
            : throw new MatrixInputException($"{Place(i, j)}: {NumberText.Fault(text)}", text: text);

    private static string Place(int i, int j) => $"Row {i + 1}, column {j + 1}";
}
