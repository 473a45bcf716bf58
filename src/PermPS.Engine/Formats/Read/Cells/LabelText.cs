namespace PermPS.Formats;

/// <summary>
/// A label that a spreadsheet would run as a formula, or that we would take for a comment, is written with an
/// apostrophe before it.
/// </summary>
internal static class LabelText
{
    public static string Guard(string label) => NeedsGuard(label) ? $"'{label}" : label;

    public static string Unguard(string text) => text is ['\'', .. var label] && NeedsGuard(label) ? label : text;

    private static bool NeedsGuard(ReadOnlySpan<char> label) =>
        label.TrimStart('\'') is ['=' or '+' or '-' or '@' or '#' or '%', ..];
}
