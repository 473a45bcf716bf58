using System.Text.RegularExpressions;

namespace PermPS.Formats;

/// <summary>
/// Finds the people and the role in titles such as "Primary: Ann", "Ann (Primary)" and "On call - Ann - Primary".
/// </summary>
internal sealed partial class EventTitles
{
    private readonly string[] shared;
    private readonly bool roleComesFirst;

    /// <param name="titles">All of the calendar's, which show what a single one leaves open.</param>
    public EventTitles(IEnumerable<string> titles)
    {
        string[][] all = [.. titles.Distinct().Select(Parts)];
        shared = all.Length > 1 ? [.. all[0].Where(part => all.All(parts => parts.Contains(part)))] : [];

        // There are fewer roles than people.
        string[][] twos = Array.FindAll(all, parts => parts.Length == 2);
        roleComesFirst = twos.DistinctBy(parts => parts[0]).Count() < twos.DistinctBy(parts => parts[1]).Count();
    }

    /// <returns>Blank names where the title has none.</returns>
    public (string Names, string? Role) Read(string title)
    {
        string[] parts = Parts(title);
        if (parts.Length > 2)
        {
            // What every title has is the name of the team.
            parts = Array.FindAll(parts, part => RotaWords.IsRole(part) || !shared.Contains(part));
        }

        return parts switch
        {
            [] => ("", null),
            [var only] => ReadWords(only),
            [var first, var second] => HasRoleFirst(title, first, second) ? (second, first) : (first, second),
            _ => throw new MatrixInputException(
                $"The title {MatrixInputException.Quote(title)} has more parts than a role and its people. "
                    + "Write it as 'Primary: Ann', or leave it out with -Exclude."
            ),
        };
    }

    private static string[] Parts(string title) =>
        [.. Separator().Split(title).Select(RotaWords.WithoutDuty).Where(part => part != "")];

    /// <summary>As in "Primary Ann". A role after a name is not looked for, since Ann Day is a name.</summary>
    private static (string Names, string? Role) ReadWords(string text) =>
        text.Split(' ', 2, StringSplitOptions.TrimEntries) switch
        {
            _ when RotaWords.IsRole(text) => ("", text),
            [var first, var rest] when RotaWords.IsRole(first) => (rest, first),
            _ => (text, null),
        };

    private bool HasRoleFirst(string title, string first, string second)
    {
        if (RotaWords.IsRole(first) != RotaWords.IsRole(second))
        {
            return RotaWords.IsRole(first);
        }

        return title.Contains(':') || title.StartsWith('[') || roleComesFirst;
    }

    [GeneratedRegex(@":(?!\d)|\s[-–—|]\s|[()\[\]]")]
    private static partial Regex Separator();
}
