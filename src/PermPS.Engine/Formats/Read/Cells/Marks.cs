namespace PermPS.Formats;

/// <summary>The words and signs for yes and no.</summary>
internal static class Marks
{
    private const int Longest = 5;

    /// <summary>Follows a sign that is to be drawn as an emoji.</summary>
    private const char EmojiSelector = '\uFE0F';

    /// <returns>Null for any other text.</returns>
    public static bool? Meaning(ReadOnlySpan<char> text)
    {
        if (text.Length > Longest)
        {
            return null;
        }

        return text.TrimEnd(EmojiSelector).ToString().ToUpperInvariant() switch
        {
            "X" or "Y" or "YES" or "TRUE" or "✓" or "✔" or "☑" or "✅" => true,
            "N" or "NO" or "FALSE" or "-" or "–" or "—" => false,
            _ => null,
        };
    }
}
