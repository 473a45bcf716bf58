using System.Text;
using static PermPS.MatrixInputException;

namespace PermPS.Formats;

/// <summary>Tells cells that list several choices, such as "Mon, Tue", from labels such as "Smith, J".</summary>
internal static class Choices
{
    /// <summary>The first that occurs parts the choices, so that a later one can stand within them.</summary>
    public static readonly string[] Separators = [";", "|", "\n", ","];

    /// <summary>These stand within labels so often that only the user can say that they part them.</summary>
    private static readonly string[] WeakSeparators = [" and ", " und ", " et ", " or ", "&", "/", "+", " "];

    /// <summary>A label such as "Monday, May 3, 2027" has up to this many parts.</summary>
    private const int MostPartsOfLabel = 3;

    /// <summary>True when some cells are lists, as shown by a member that also stands in another place.</summary>
    public static bool AreListedIn(TableLine column) =>
        UsualSeparator(column) is { } separator && SharesMembers(Lists(column, separator));

    public static bool MayBeListedIn(TableLine column) => UsualSeparator(column) is not null;

    /// <param name="namesRepeat">True when someone has several lines, as is usual in a list of single pairs.</param>
    /// <returns>None where each cell is one label.</returns>
    public static IReadOnlyList<string> FindSeparators(TableLine column, bool namesRepeat, Table table)
    {
        if (table.Options.ListSeparator is { } given)
        {
            return [.. given.Where(separator => separator != "")];
        }

        if (UsualSeparator(column) is not { } found)
        {
            bool areDates = column.Filled.All(cell => !cell.Text.Any(char.IsLetter) && !cell.Text.Contains(' '));
            string? weak =
                namesRepeat || areDates
                    ? null
                    : Array.Find(WeakSeparators, each => LookLikeChoices(Lists(column, each)));
            return weak is null ? [] : Ask(column, [weak], table.Findings);
        }

        List<string[]> lists = Lists(column, found);
        if (namesRepeat)
        {
            return LookLikeChoices(lists) ? Ask(column, [found], table.Findings) : [];
        }

        if (JoinerOfMembers(lists) is { } joiner)
        {
            return Ask(column, [found, joiner], table.Findings);
        }

        return found == ";" || LookLikeChoices(lists) ? [found] : Ask(column, [found], table.Findings);
    }

    /// <summary>Never splits within brackets, as in "Early (6, 7)".</summary>
    public static string[] Split(string text, IReadOnlyList<string> separators)
    {
        var members = new List<string>();
        var member = new StringBuilder();
        int depth = 0;
        for (int at = 0; at < text.Length; at++)
        {
            depth = Math.Max(0, depth + (text[at] == '(' ? 1 : 0) - (text[at] == ')' ? 1 : 0));
            if (depth == 0 && SeparatorAt(text.AsSpan(at), separators) is { } separator)
            {
                members.Add(member.ToString());
                member.Clear();
                at += separator.Length - 1;
            }
            else
            {
                member.Append(text[at]);
            }
        }

        return [.. members.Append(member.ToString()).Select(each => each.Trim()).Where(each => each != "")];
    }

    /// <summary>pandas writes a list into a cell as ['Mon', 'Tue'].</summary>
    public static string Unwrapped(string text) =>
        text is ['[', ']'] or ['[', '\'' or '"', .., '\'' or '"', ']']
            ? text[1..^1].Replace("'", "").Replace("\"", "")
            : text;

    private static string? SeparatorAt(ReadOnlySpan<char> text, IReadOnlyList<string> separators)
    {
        foreach (string separator in separators)
        {
            if (text.StartsWith(separator))
            {
                return separator;
            }
        }

        return null;
    }

    private static string? UsualSeparator(TableLine column)
    {
        string all = string.Concat(column.Cells.Select(cell => cell.Text));
        return Array.Find(Separators, all.Contains);
    }

    private static List<string[]> Lists(TableLine column, string separator) =>
        [.. column.Filled.Select(cell => Split(Unwrapped(cell.Text), [separator])).Where(list => list.Length > 0)];

    private static bool LookLikeChoices(List<string[]> lists)
    {
        string[] members = [.. lists.SelectMany(list => list).Distinct()];
        bool hasList = lists.Exists(list => list.Length > 1);
        bool areOneSeries =
            members.Length > 1
            && members.All(member => Headings.IsInSeries(member, [members[0]]) && member.Any(char.IsLetter));
        return hasList && (areOneSeries || (SharesMembers(lists) && !RunInParts(lists)));
    }

    /// <summary>The parts of labels keep their places. A choice stands elsewhere, or alone, in another cell.</summary>
    private static bool SharesMembers(List<string[]> lists) =>
        lists
            .SelectMany(list => list.Select((member, position) => (Member: member, Place: (position, list.Length))))
            .GroupBy(each => each.Member, each => each.Place, StringComparer.OrdinalIgnoreCase)
            .Any(places => places.Distinct().Count() > 1);

    /// <summary>True for lists such as "Mon, May 3, Tue, May 4", whose members hold the separator themselves.</summary>
    private static bool RunInParts(List<string[]> lists)
    {
        bool RunIn(int parts) =>
            lists.TrueForAll(list => list.Length % parts == 0)
            && lists
                .SelectMany(list => list.Select((member, position) => (Member: member, Part: position % parts)))
                .GroupBy(each => each.Member, each => each.Part)
                .All(places => places.Distinct().Count() == 1);

        return Enumerable.Range(2, MostPartsOfLabel - 1).Any(RunIn);
    }

    /// <summary>What joins two choices that are also known apart, as in "Mon, Tue and Wed".</summary>
    private static string? JoinerOfMembers(List<string[]> lists)
    {
        HashSet<string> members = new(lists.SelectMany(list => list), StringComparer.OrdinalIgnoreCase);
        bool Joins(string member, string joiner) =>
            Split(member, [joiner]) is { Length: > 1 } parts && parts.All(members.Contains);
        bool JoinsByWord(string member, string joiner) =>
            joiner.Trim().Length > 1
            && Split($" {member}", [joiner]) is var parts
            && parts[0] != member
            && parts.Any(members.Contains);
        return Array.Find(WeakSeparators, joiner =>
            members.Any(member => Joins(member, joiner) || JoinsByWord(member, joiner))
        );
    }

    private static string[] Ask(TableLine column, string[] separators, Findings findings)
    {
        Cell cell = column.Filled.MaxBy(each => separators.Count(each.Text.Contains))!;
        string typed = string.Join(
            ", ",
            separators.Select(separator => separator == "\n" ? "\"`n\"" : $"'{separator}'")
        );
        findings.Ask(
            cell.Fault(
                $"{Quote(cell.Text)} could be one label or a list of choices. "
                    + $"Add -ListSeparator {typed} to split it there, or -ListSeparator '' to keep each cell whole."
            )
        );
        return separators;
    }
}
