using System.Globalization;
using csFastFloat;
using PermPS.Matrices;

namespace PermPS.Formats;

internal enum CellKind
{
    Blank,
    Number,

    /// <summary>A word or sign for yes or no.</summary>
    Mark,
    Text,
}

/// <summary>Turns the cells of one table into entries, and finds out on the way which sign marks decimals.</summary>
/// <param name="separator">The decimal separator, if it was given.</param>
internal sealed class CellReader(char? separator = null)
{
    /// <summary>So many digits always fit an int.</summary>
    private const int SmallDigits = 9;

    // Outside this range a number may have underflowed, or be an integer that a double would round.
    private const double LeastPlain = 1e-300;
    private const double GreatestPlain = 1e15;

    private const char TypesetMinus = '−';

    private readonly DecimalSign point = new('.');
    private readonly DecimalSign comma = new(',');

    /// <summary>For a cell on its own, with either decimal separator.</summary>
    public static CellKind KindOf(string text) => new CellReader().Read(text, out _);

    /// <summary>True for text that can be a label, unlike a broken or missing number.</summary>
    public static bool IsWord(string text) => KindOf(text) == CellKind.Text && !NumberText.IsBroken(text);

    public CellKind Read(ReadOnlySpan<char> text, out Entry entry, long line = 0, int column = 0)
    {
        if (text.IsEmpty)
        {
            entry = default;
            return CellKind.Blank;
        }

        // The commonest mark should not wait for every parser of numbers to fail.
        if (text is "x" or "X")
        {
            entry = new Entry(1);
            return CellKind.Mark;
        }

        if (TryReadPlain(text, out entry) || TryReadNumber(text, line, column, out entry))
        {
            return CellKind.Number;
        }

        bool? isYes = Marks.Meaning(text);
        entry = new Entry(isYes == true ? 1 : 0);
        return isYes is null ? CellKind.Text : CellKind.Mark;
    }

    /// <summary>Stops where the numbers read so far leave their decimal separator in doubt.</summary>
    /// <param name="usual">The decimal separator that goes with this kind of file.</param>
    public void CheckDecimals(char usual)
    {
        DecimalSign.CheckNotMixed(point, comma);
        if (separator is null)
        {
            DecimalSign unusual = usual == '.' ? comma : point;
            unusual.CheckNotThousands();
        }
    }

    /// <summary>The fast way for small integers, and for plain decimals once points are known to mark them.</summary>
    private bool TryReadPlain(ReadOnlySpan<char> text, out Entry entry)
    {
        bool isShort = text.Length <= SmallDigits;
        if (isShort && int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int whole))
        {
            entry = new Entry(whole);
            return true;
        }

        bool mayBePlain = point.IsCertain && char.IsAsciiDigit(text[0]) && char.IsAsciiDigit(text[^1]);
        if (mayBePlain && FastDoubleParser.TryParseDouble(text, out int used, out double plain))
        {
            entry = new Entry(plain);
            return used == text.Length && plain is > LeastPlain and < GreatestPlain;
        }

        entry = default;
        return false;
    }

    private bool TryReadNumber(ReadOnlySpan<char> text, long line, int column, out Entry entry)
    {
        entry = default;
        bool hasComma = text.Contains(',');
        bool hasPoint = text.Contains('.');
        bool hasWrongSign = (hasComma && (hasPoint || separator == '.')) || (hasPoint && separator == ',');
        bool isInvariant = !hasComma && !text.Contains(TypesetMinus);
        if (hasWrongSign || !NumberText.TryParse(isInvariant ? text : ToInvariant(text), out entry))
        {
            return false;
        }

        if (hasComma || hasPoint)
        {
            (hasComma ? comma : point).See(text, line, column);
        }

        return true;
    }

    private static string ToInvariant(ReadOnlySpan<char> text) =>
        text.ToString().Replace(',', '.').Replace(TypesetMinus, '-');
}
