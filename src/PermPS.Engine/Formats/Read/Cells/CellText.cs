using System.Globalization;
using System.Text.RegularExpressions;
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

/// <summary>Reads the cells of one table, and finds out on the way which sign it uses for decimals.</summary>
/// <param name="separator">The decimal separator, if it was given.</param>
internal sealed partial class CellText(char? separator = null)
{
    private readonly Sighting?[] first = new Sighting?[2];
    private readonly bool[] isClear = new bool[2];

    /// <summary>For a cell on its own, with either decimal separator.</summary>
    public static CellKind KindOf(string text) => new CellText().Read(text, 0, 0, out _);

    /// <summary>A label that a spreadsheet would run as a formula, or that we would take for a comment, is written with an apostrophe before it.</summary>
    public static string Guard(string label) => NeedsGuard(label) ? $"'{label}" : label;

    public static string Unguard(string text) => text is ['\'', .. var label] && NeedsGuard(label) ? label : text;

    public CellKind Read(ReadOnlySpan<char> text, long line, int column, out Entry entry)
    {
        if (text is [] or "x" or "X")
        {
            entry = new Entry(text.Length);
            return text.IsEmpty ? CellKind.Blank : CellKind.Mark;
        }

        if (text.Length < 10 && int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int whole))
        {
            entry = new Entry(whole);
            return CellKind.Number;
        }

        // Once points are known to be decimals, a faster parser takes the plain numbers.
        if (
            isClear[0]
            && char.IsAsciiDigit(text[0])
            && FastDoubleParser.TryParseDouble(text, out int used, out double plain)
            && used == text.Length
            && char.IsAsciiDigit(text[^1])
            && plain is > 1e-300 and < 1e15
        )
        {
            entry = new Entry(plain);
            return CellKind.Number;
        }

        bool comma = text.Contains(','),
            point = text.Contains('.');
        if (
            !(comma && (point || separator == '.'))
            && !(point && separator == ',')
            && NumberText.TryParse(
                comma || text.Contains('−') ? text.ToString().Replace(',', '.').Replace('−', '-') : text,
                out entry
            )
        )
        {
            if ((comma || point) && !isClear[comma ? 1 : 0])
            {
                first[comma ? 1 : 0] ??= new Sighting(text.ToString(), line, column);
                isClear[comma ? 1 : 0] = !Thousands().IsMatch(text);
            }

            return CellKind.Number;
        }

        bool? yes =
            text.Length > 5
                ? null
                : text.TrimEnd('\uFE0F').ToString().ToUpperInvariant() switch
                {
                    "X" or "Y" or "YES" or "TRUE" or "✓" or "✔" or "☑" or "✅" => true,
                    "N" or "NO" or "FALSE" or "-" or "–" or "—" => false,
                    _ => null,
                };
        entry = new Entry(yes == true ? 1 : 0);
        return yes is null ? CellKind.Text : CellKind.Mark;
    }

    /// <summary>Stops where 1,234 or 1.234 could as well be over a thousand.</summary>
    /// <param name="usual">The decimal separator that goes with this kind of file.</param>
    public void CheckDecimals(char usual)
    {
        int other = usual == '.' ? 1 : 0;
        if (first is [{ } point, { } comma])
        {
            throw comma.Fault(
                $"has a decimal comma, but {MatrixInputException.Quote(point.Text)} on line {point.Line} has a point. Write all numbers one way, without thousands separators."
            );
        }

        if (separator is null && first[other] is { } doubtful && !isClear[other])
        {
            throw doubtful.Fault(
                $"could have decimals or a thousands separator. For decimals add -DecimalSeparator '{".,"[other]}'. Otherwise remove the separators."
            );
        }
    }

    private static bool NeedsGuard(ReadOnlySpan<char> label) =>
        label.TrimStart('\'') is ['=' or '+' or '-' or '@' or '#' or '%', ..];

    [GeneratedRegex(@"^-?[1-9]\d{0,2}[.,]\d{3}$")]
    private static partial Regex Thousands();

    private sealed record Sighting(string Text, long Line, int Column)
    {
        public MatrixInputException Fault(string cause) =>
            new($"{MatrixInputException.Quote(Text)} {cause}", Line, Column, Text);
    }
}
