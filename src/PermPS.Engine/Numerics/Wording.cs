using System.Globalization;
using System.Text;

namespace PermPS.Numerics;

/// <summary>Numbers and names as they stand in results and messages, the same in every culture.</summary>
internal static class Wording
{
    /// <summary>From here on <see cref="Duration"/> gives no figure.</summary>
    public const double EndlessSeconds = 1e30;

    /// <summary>A longer integer would not fit a line beside its name and method.</summary>
    private const int LongestInteger = 60;

    /// <summary>
    /// Half the width of an interval that reaches from near 0 to the value is 50%, whatever powers of ten it spans.
    /// So a share is shown only well below that.
    /// </summary>
    private const double WidestShare = 1.0 / 3;

    /// <summary>And only for a value this near to the middle, as a part of half the width or of the value.</summary>
    private const double MostSkew = 0.25;
    private const double UnnoticedSkew = 0.005;

    private const int DigitsOfError = 2;
    private const int FewestDigits = 3;
    private const int DigitsOfDouble = 15;

    private const double Minute = 60;
    private const double Hour = 60 * Minute;
    private const double Day = 24 * Hour;
    private const double Year = 365.25 * Day;

    private static readonly CultureInfo Culture = CultureInfo.InvariantCulture;

    /// <summary>Shows about one digit more than the error supports.</summary>
    public static string Value(Answer answer, double relativeError)
    {
        if (answer.Integer is { } integer && answer.Value.Log < LongestInteger * Math.Log(10))
        {
            return integer.ToString(Culture);
        }

        double sureDigits = Math.Ceiling(-Math.Log10(relativeError));
        int digits = (int)Math.Clamp(sureDigits + (answer.IsExact ? 0 : 2), FewestDigits, DigitsOfDouble);
        if (!answer.Imaginary.IsZero)
        {
            return answer.Complex.ToString($"g{digits}", Culture);
        }

        double magnitude = (double)answer.Magnitude;
        bool readsBetterWhole = magnitude is >= 100 and < 1e6 && Math.Log10(magnitude) >= digits - 1;
        return readsBetterWhole
            ? ((double)answer.Value).ToString("F0", Culture)
            : answer.Value.ToString($"g{digits}", Culture);
    }

    /// <summary>
    /// A share of the value, where that tells the interval. Otherwise it is the additive error, or the two ends.
    /// </summary>
    public static string Spread(Answer answer, Interval interval, double relativeError)
    {
        Interval sizes = interval.Magnitudes;
        WideNumber offCentre = ((sizes.Lower + sizes.Upper) / 2 - answer.Magnitude).Magnitude;
        bool isCentred = offCentre <= answer.Magnitude * Math.Max(MostSkew * relativeError, UnnoticedSkew);
        if (relativeError <= WidestShare && isCentred)
        {
            return $"± {Percent(relativeError)}";
        }

        if (answer is { Bounds: null, Variance: 0 })
        {
            return $"± {answer.Radius.ToString("g2", Culture)}";
        }

        int digits = (int)Math.Clamp(Math.Ceiling(-Math.Log10(relativeError)) + 1, DigitsOfError, DigitsOfDouble);
        string format = $"g{digits}";
        return $"between {interval.Lower.ToString(format, Culture)} and {interval.Upper.ToString(format, Culture)}";
    }

    /// <summary>A label that fits a narrow place, without characters that a terminal or XML cannot take.</summary>
    public static string Shorten(object label, int longest)
    {
        string[] letters = [.. label.ToString()!.EnumerateRunes().Take(longest + 1).Select(Printable)];
        return letters.Length <= longest ? string.Concat(letters) : $"{string.Concat(letters[..(longest - 1)])}…";
    }

    /// <summary>A message with the name of what it is about, if that has one.</summary>
    public static string About(string? name, string message) => name is null ? message : $"{name}: {message}";

    /// <summary>The first few of a list, and dots if there are more.</summary>
    public static string Some(IReadOnlyCollection<object> items, int most) =>
        string.Join(", ", items.Take(most)) + (items.Count > most ? ", ..." : "");

    public static string Percent(double share)
    {
        bool needsNoDecimals = share is >= 0.1 and < 100;
        return (100 * share).ToString(needsNoDecimals ? "F0" : "g2", Culture) + "%";
    }

    public static string Confidence(double share) => string.Create(Culture, $"{100 * share:0.######}%");

    public static string Duration(double seconds) =>
        seconds switch
        {
            < 0.01 => string.Create(Culture, $"{1000 * seconds:0.0} ms"),
            < 1 => string.Create(Culture, $"{1000 * seconds:0} ms"),
            < 2 * Minute => string.Create(Culture, $"{seconds:0.0} s"),
            < 2 * Hour => string.Create(Culture, $"{seconds / Minute:0} minutes"),
            < 2 * Day => string.Create(Culture, $"{seconds / Hour:0} hours"),
            < 730 * Day => string.Create(Culture, $"{seconds / Day:0} days"),
            < EndlessSeconds => string.Create(Culture, $"{seconds / Year:g3} years"),
            _ => "more than 1e22 years",
        };

    private static string Printable(Rune letter)
    {
        bool isBarredFromXml = letter.Value is 0xFFFE or 0xFFFF;
        return Rune.IsControl(letter) || isBarredFromXml ? " " : letter.ToString();
    }
}
