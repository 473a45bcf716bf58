using System.Globalization;
using csFastFloat;
using PermPS.Matrices;

namespace PermPS.Formats;

/// <summary>
/// Turns the text of a table's cells into entries, and finds out on the way which sign marks decimals.
/// </summary>
/// <param name="separator">The decimal separator, if it was given.</param>
internal sealed class CellReader(char? separator = null)
{
    /// <summary>The commonest mark. A row need not keep its text.</summary>
    public const string UsualMark = "x";

    /// <summary>So many digits always fit an int.</summary>
    private const int SmallDigits = 9;

    // Outside this range a number may have underflowed, or be an integer that a double would round.
    private const double LeastPlain = 1e-300;
    private const double GreatestPlain = 1e15;

    /// <summary>A table has few marks, and a search through more would cost what it saves.</summary>
    private const int MostRemembered = 8;

    private readonly DecimalSign point = new('.');
    private readonly DecimalSign comma = new(',');
    private readonly List<Mark> seen = [];
    private readonly Mark[] given = [];
    private readonly EntryMeaning meaning;

    public CellReader(ReadOptions options)
        : this(options.DecimalSeparator)
    {
        // A given no is a plain zero, so that NaN among weights does not make them a table of marks.
        IEnumerable<Mark> yes = options.YesText.Select(text => new Mark(text.Trim(), CellKind.Mark, IsYes: true));
        IEnumerable<Mark> no = options.NoText.Select(text => new Mark(text.Trim(), CellKind.Number, IsYes: false));
        given = [.. yes, .. no];
        meaning = options.Meaning;
    }

    /// <summary>False when the user has given a digit a meaning of its own.</summary>
    public bool ReadsDigitsPlainly => !Array.Exists(given, mark => mark.Text is [>= '0' and <= '9']);

    /// <summary>False when the cells so far had no mark but x, so that none can be in doubt.</summary>
    public bool HasVariedMarks => seen.Count > 0 || given.Length > 0;

    /// <summary>For a cell on its own, with either decimal separator.</summary>
    public static CellKind KindOf(string text) => new CellReader().Read(text, out _, out _);

    /// <param name="markText">The text of a mark, which the cells that have it can share.</param>
    public CellKind Read(ReadOnlySpan<char> text, out Entry entry, out string? markText, long line = 0, int column = 0)
    {
        entry = default;
        markText = null;
        if (text.IsEmpty)
        {
            return CellKind.Blank;
        }

        Mark? mark = given.Length == 0 ? null : FindGiven(text);
        if (mark is null && text is UsualMark)
        {
            entry = new Entry(1);
            return CellKind.Mark;
        }

        if (mark is null && TryReadPlain(text, out entry))
        {
            return CellKind.Number;
        }

        mark ??= FindSeen(text);
        if (mark is null && ReadNumber(text, line, column, out entry) is { } kind)
        {
            return kind;
        }

        mark ??= FindKnown(text);
        markText = mark?.Text;
        entry = new Entry(mark is { IsYes: true } ? 1 : 0);
        return mark?.Kind ?? CellKind.Text;
    }

    public bool IsGiven(string text) => FindGiven(text) is not null;

    /// <summary>Null unless the numbers read so far leave their decimal separator in doubt.</summary>
    /// <param name="usual">The decimal separator that goes with this kind of file.</param>
    public MatrixInputException? DoubtAboutDecimals(char usual)
    {
        DecimalSign unusual = usual == '.' ? comma : point;
        return DecimalSign.Mixed(point, comma) ?? (separator is null ? unusual.MayBeThousands() : null);
    }

    private static string ToInvariant(ReadOnlySpan<char> text) =>
        text.ToString().Replace(',', '.').Replace(NumberText.TypesetMinus, '-');

    private Mark? FindGiven(ReadOnlySpan<char> text)
    {
        foreach (Mark mark in given)
        {
            if (Marks.Bare(text).Equals(Marks.Bare(mark.Text), StringComparison.OrdinalIgnoreCase))
            {
                return text.SequenceEqual(mark.Text) ? mark : mark with { Text = text.ToString() };
            }
        }

        return null;
    }

    private Mark? FindSeen(ReadOnlySpan<char> text)
    {
        foreach (Mark mark in seen)
        {
            if (text.SequenceEqual(mark.Text))
            {
                return mark;
            }
        }

        return null;
    }

    private Mark? FindKnown(ReadOnlySpan<char> text)
    {
        Mark? mark = meaning.Forbids(text)
            ? new Mark(text.ToString(), CellKind.Number, IsYes: false)
            : Marks.Find(text);
        if (mark is not null && seen.Count < MostRemembered)
        {
            seen.Add(mark);
        }

        return mark;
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

    /// <returns>Number, Ratio, or null for neither.</returns>
    private CellKind? ReadNumber(ReadOnlySpan<char> text, long line, int column, out Entry entry)
    {
        entry = default;
        bool hasComma = text.Contains(',');
        bool hasPoint = text.Contains('.');
        bool hasWrongSign = (hasComma && (hasPoint || separator == '.')) || (hasPoint && separator == ',');
        if (hasWrongSign)
        {
            return null;
        }

        ReadOnlySpan<char> invariant = hasComma || text.Contains(NumberText.TypesetMinus) ? ToInvariant(text) : text;
        bool isNumber = NumberText.TryParse(invariant, out entry);
        if (!isNumber && !RatioText.TryParse(invariant, out entry))
        {
            return null;
        }

        if (hasComma || hasPoint)
        {
            (hasComma ? comma : point).See(text, line, column);
        }

        return isNumber ? CellKind.Number : CellKind.Ratio;
    }
}
