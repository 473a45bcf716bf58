using System.Globalization;
using System.Text;

namespace PermPS.Numerics;

/// <summary>Numbers as they stand in results and messages, the same in every culture.</summary>
internal static class Wording
{
    private const int LongestInteger = 60;

    private static readonly CultureInfo Culture = CultureInfo.InvariantCulture;

    /// <summary>Shows about one digit more than the error supports.</summary>
    public static string Value(Answer answer, double relativeError)
    {
        if (answer.Integer is { } integer && answer.Value.Log < LongestInteger * Math.Log(10))
        {
            return integer.ToString(Culture);
        }

        int digits = (int)Math.Clamp(Math.Ceiling(-Math.Log10(relativeError)) + (answer.IsExact ? 0 : 2), 3, 15);
        double magnitude = (double)answer.Magnitude;
        return !answer.Imaginary.IsZero ? answer.Complex.ToString($"g{digits}", Culture)
            : magnitude is >= 100 and < 1e6 && Math.Log10(magnitude) >= digits - 1
                ? ((double)answer.Value).ToString("F0", Culture)
            : answer.Value.ToString($"g{digits}", Culture);
    }

    /// <summary>A label that fits a narrow place, without characters that a terminal or XML cannot take.</summary>
    public static string Shorten(object label, int longest)
    {
        string[] letters =
        [
            .. label
                .ToString()!
                .EnumerateRunes()
                .Take(longest + 1)
                .Select(letter => Rune.IsControl(letter) || letter.Value is 0xFFFE or 0xFFFF ? " " : letter.ToString()),
        ];
        return letters.Length <= longest ? string.Concat(letters) : $"{string.Concat(letters[..(longest - 1)])}…";
    }

    /// <summary>A message with the name of what it is about, if that has one.</summary>
    public static string About(string? name, string message) => name is null ? message : $"{name}: {message}";

    public static string Percent(double share) =>
        (100 * share).ToString(share is >= 0.1 and < 100 ? "F0" : "g2", Culture) + "%";

    public static string Confidence(double share) => string.Create(Culture, $"{100 * share:0.######}%");

    public static string Duration(double seconds) =>
        seconds switch
        {
            < 0.01 => string.Create(Culture, $"{1000 * seconds:0.0} ms"),
            < 1 => string.Create(Culture, $"{1000 * seconds:0} ms"),
            < 120 => string.Create(Culture, $"{seconds:0.0} s"),
            < 7200 => string.Create(Culture, $"{seconds / 60:0} minutes"),
            < 2 * 86400 => string.Create(Culture, $"{seconds / 3600:0} hours"),
            < 730 * 86400 => string.Create(Culture, $"{seconds / 86400:0} days"),
            < 1e30 => string.Create(Culture, $"{seconds / (365.25 * 86400):g3} years"),
            _ => "more than 1e22 years",
        };
}
