using System.Text.RegularExpressions;

namespace PermPS.Matrices;

/// <summary>
/// PowerShell's wildcards: * for any letters, ? for one, and [a-c] for one of some. Case does not count.
/// </summary>
internal static partial class Wildcard
{
    /// <returns>Null for a text that has no wildcard, or a faulty one.</returns>
    public static Func<string, bool>? Matcher(string pattern)
    {
        if (pattern.AsSpan().IndexOfAny("*?[") < 0)
        {
            return null;
        }

        // Each run between stars takes its first fit and never gives it up, so many stars cannot take long.
        string[] runs = Array.ConvertAll(pattern.Trim().Split('*'), run => Piece().Replace(run, Translate));
        string middle = string.Concat(runs.Skip(1).SkipLast(1).Select(run => $"(?>.*?{run})"));
        string whole = runs.Length == 1 ? runs[0] : $"{runs[0]}{middle}.*{runs[^1]}";
        try
        {
            const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;
            var regex = new Regex($"^{whole}$", Options | RegexOptions.Singleline);
            return text => regex.IsMatch(text.Trim());
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    private static string Translate(Match piece) =>
        piece.Value switch
        {
            "?" => ".",
            ['[', .. var letters, ']'] => $"[{Regex.Escape(letters)}]",
            ['`', _] => Regex.Escape(piece.Value[1..]),
            var letter => Regex.Escape(letter),
        };

    [GeneratedRegex(@"`.|\[[^\]]+\]|.", RegexOptions.Singleline)]
    private static partial Regex Piece();
}
