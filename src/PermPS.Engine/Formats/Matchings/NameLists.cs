using System.Text.RegularExpressions;

namespace PermPS.Formats;

/// <summary>
/// Finds the names in the cells of one file. "Ann, Bob" is two people and "Lee, Ann" is one, so a lone comma parts
/// names only where the other cells show that it does.
/// </summary>
internal sealed partial class NameLists
{
    private const char NoBreakSpace = '\u00A0';

    private readonly string[]? separators;
    private readonly HashSet<string> known = new(StringComparer.OrdinalIgnoreCase);

    public NameLists(IReadOnlyList<string> cells, MatchingOptions options)
    {
        separators = options.Table.ListSeparator?.ToArray();
        if (separators is not null)
        {
            return;
        }

        string[] items = [.. cells.SelectMany(Items)];
        string[][] parted = Array.ConvertAll(items, AtCommas);
        string[][] twos = Array.FindAll(parted, parts => parts.Length == 2);
        known.UnionWith(parted.Where(parts => parts.Length != 2).SelectMany(parts => parts));

        // A family name never comes second.
        known.UnionWith(twos.Select(parts => parts[0]).Intersect(twos.Select(parts => parts[1])));
        known.UnionWith([.. twos.Where(IsList).SelectMany(parts => parts)]);

        bool hasOtherLists = cells.Any(cell => cell.Contains(';'));
        string? doubtful = items
            .Where(item => AtCommas(item) is { Length: 2 } parts && !IsList(parts))
            .GroupBy(item => item)
            .FirstOrDefault(same => same.Count() == 1)
            ?.Key;
        if (doubtful is not null && !hasOtherLists)
        {
            options.Warn(
                $"{MatrixInputException.Quote(doubtful)} is read as one name. If it is two, add -ListSeparator ','."
            );
        }
    }

    public IEnumerable<string> In(string cell)
    {
        IEnumerable<string> names = separators switch
        {
            null => Items(cell).SelectMany(item => AtCommas(item) is var parts && IsList(parts) ? parts : [item]),
            [] or [""] => [cell],
            _ => cell.Split(separators, StringSplitOptions.TrimEntries),
        };
        return names.Where(name => !RotaWords.IsNobody(name));
    }

    private static IEnumerable<string> Items(string cell) =>
        RotaWords.IsNobody(cell)
            ? []
            : Separator().Split(cell.Replace(NoBreakSpace, ' ')).Select(item => item.Trim()).Where(item => item != "");

    private static string[] AtCommas(string item) =>
        item.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    private bool IsList(string[] parts) =>
        parts.Length != 2 || parts.Any(known.Contains) || parts.All(part => part.Contains(' '));

    /// <summary>Without spaces, an ampersand or a plus is part of a name such as R&amp;D.</summary>
    [GeneratedRegex(@"[;|/\r\n]|\s(?:[&+]|and|und)\s")]
    private static partial Regex Separator();
}
