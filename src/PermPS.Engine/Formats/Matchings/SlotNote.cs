using PermPS.Matrices;

namespace PermPS.Formats;

/// <summary>
/// The exact labels of a slot, as a property of its event. A title is for people, and cannot tell "Ann; Bob" from two.
/// </summary>
internal static class SlotNote
{
    public const string Property = "X-PERMPS-SLOT";

    private const char Separator = '/';

    public static string Of(Slot slot)
    {
        string[] fields = [DateText.Of(slot.Turn.First), slot.Column, slot.Role ?? "", .. slot.People];
        return string.Join(Separator, fields.Select(Uri.EscapeDataString));
    }

    /// <returns>Null without a note, and where someone has since given the event another title.</returns>
    public static Slot? Read(string? note, Period turn, string title)
    {
        string[] fields = Array.ConvertAll((note ?? "").Split(Separator), Uri.UnescapeDataString);
        if (fields is not [var date, var column, var roleOrBlank, .. { Length: > 0 } people])
        {
            return null;
        }

        string? role = roleOrBlank == "" ? null : roleOrBlank;
        bool hasMoved = date != DateText.Of(turn.First);
        var slot = new Slot(hasMoved ? Rota.Label(turn.First, role) : column, turn, role, people);
        return Letters(slot.Title).SequenceEqual(Letters(title)) ? slot : null;
    }

    /// <summary>Calendars differ in what they make of white space and backslashes.</summary>
    private static IEnumerable<char> Letters(string title) =>
        title
            .Replace(@"\n", "", StringComparison.OrdinalIgnoreCase)
            .Where(letter => !char.IsControl(letter) && !char.IsWhiteSpace(letter) && letter != '\\');
}
