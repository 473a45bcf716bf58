using System.Text;
using PermPS.Matrices;
using PermPS.Numerics;

namespace PermPS.Formats;

/// <summary>Writes an assignment as delimited text, in the handiest layout that reads back the same.</summary>
internal static class SheetWriter
{
    private const string PersonHeading = "Person";

    public static string Write(List<NamedPair> pairs, char delimiter)
    {
        List<Slot> slots = pairs.TrueForAll(pair => pair.Turn is not null) ? Slot.Of(pairs) : [];
        if (slots.Count > 0 && Slot.AreDistinct(slots))
        {
            HashSet<(string, Period?, string?)> expected = [.. pairs.Select(Placed)];
            bool IsSame(List<NamedPair> read) =>
                expected.SetEquals(read.Select(Placed))
                && read.TrueForAll(pair => pair.Column == Rota.Label(pair.Turn!.First, pair.Role));
            string? sheet = new[] { ByDate(slots), BySlot(slots) }
                .Select(rows => TextThatReadsBack(rows, delimiter, IsSame))
                .FirstOrDefault(text => text is not null);
            if (sheet is not null)
            {
                return sheet;
            }
        }

        return ListThatReadsBack(pairs, delimiter) ?? throw Unwritable(pairs, delimiter);
    }

    private static (string, Period?, string?) Placed(NamedPair pair) => (pair.Row.Trim(), pair.Turn, pair.Role);

    private static RefusalException Unwritable(List<NamedPair> pairs, char delimiter)
    {
        NamedPair? lost = pairs.Find(pair => ListThatReadsBack([pair], delimiter) is null);
        string what = lost is null ? "These pairs" : $"The pair {MatrixInputException.Quote($"{lost}")}";
        return new RefusalException($"{what} would not read back the same from a table. Use Export-Clixml.");
    }

    private static string? ListThatReadsBack(List<NamedPair> pairs, char delimiter)
    {
        static (string, string) Labels(NamedPair pair) => (pair.Row.Trim(), pair.Column.Trim());
        return TextThatReadsBack(ByPair(pairs), delimiter, read =>
            read.Select(Labels).ToHashSet().SetEquals(pairs.Select(Labels))
        );
    }

    private static IEnumerable<string[]> ByDate(List<Slot> slots)
    {
        bool hasLongTurns = slots.Exists(slot => slot.Turn.Days > 1);

        // The fullest day shows the order of the roles best.
        List<IGrouping<Period, Slot>> turns = [.. slots.GroupBy(slot => slot.Turn)];
        string?[] roles = [.. turns.MaxBy(turn => turn.Count())!.Concat(slots).Select(slot => slot.Role).Distinct()];
        yield return [.. DateHeadings(hasLongTurns), .. roles.Select(role => role ?? PersonHeading)];
        foreach (IGrouping<Period, Slot> turn in turns)
        {
            string NamesOf(string? role) => turn.FirstOrDefault(slot => slot.Role == role)?.Names ?? "";
            yield return [.. Dates(turn.Key, hasLongTurns), .. roles.Select(NamesOf)];
        }
    }

    private static IEnumerable<string[]> BySlot(List<Slot> slots)
    {
        bool hasLongTurns = slots.Exists(slot => slot.Turn.Days > 1);
        yield return [.. DateHeadings(hasLongTurns), Rota.RoleTag, PersonHeading];
        foreach (Slot slot in slots)
        {
            yield return [.. Dates(slot.Turn, hasLongTurns), slot.Role ?? "", slot.Names];
        }
    }

    private static IEnumerable<string[]> ByPair(List<NamedPair> pairs)
    {
        bool hasDates = pairs.Exists(pair => pair.Turn is not null);
        string[] more = hasDates ? [.. DateHeadings(withLast: true), Rota.RoleTag] : [];
        yield return [PairTable.RowHeading, PairTable.ColumnHeading, .. more];
        foreach (NamedPair pair in pairs)
        {
            string[] dates = pair.Turn is null ? ["", ""] : Dates(pair.Turn, withLast: true);
            yield return hasDates ? [pair.Row, pair.Column, .. dates, pair.Role ?? ""] : [pair.Row, pair.Column];
        }
    }

    private static string[] DateHeadings(bool withLast) =>
        withLast ? [DateTags.Date, Rota.LastDayTag] : [DateTags.Date];

    private static string[] Dates(Period turn, bool withLast) =>
        withLast ? [DateText.Of(turn.First), DateText.Of(turn.Last)] : [DateText.Of(turn.First)];

    private static string? TextThatReadsBack(
        IEnumerable<string[]> rows,
        char delimiter,
        Func<List<NamedPair>, bool> isSame
    )
    {
        string table = MatrixWriter.Join(
            rows.Select(row => row.Select(cell => LabelText.Guard(cell.Trim()))),
            delimiter
        );
        string[] attempts = [table, $"sep={delimiter}\n{table}"];
        return Array.Find(attempts, ReadsBack);

        bool ReadsBack(string text)
        {
            try
            {
                return isSame(MatchingFile.Read(Encoding.UTF8.GetBytes(text), ".csv", new MatchingOptions()));
            }
            catch (MatrixInputException)
            {
                return false;
            }
        }
    }
}
