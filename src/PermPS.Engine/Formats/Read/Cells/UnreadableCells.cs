using System.Globalization;
using static PermPS.MatrixInputException;

namespace PermPS.Formats;

/// <summary>Words one error for all the cells that should hold an entry and do not.</summary>
internal static class UnreadableCells
{
    private const int MostShown = 5;

    /// <param name="cells">The unreadable cells, in reading order.</param>
    /// <param name="adviceOnPlace">What else the first of them could be, or nothing.</param>
    public static void Report(IEnumerable<Cell> cells, Func<Cell, string> adviceOnPlace, Table table)
    {
        List<Cell> distinct =
        [
            .. cells.DistinctBy(cell => cell.Text, StringComparer.OrdinalIgnoreCase).Take(MostShown),
        ];
        if (distinct is not [Cell first, .. var others])
        {
            return;
        }

        string also =
            others.Count == 0 ? "" : $" Nor is {string.Join(" or ", others.Select(cell => Quote(cell.Text)))}.";
        if (HasUnit(first.Text, table.Options))
        {
            const string Advice = "Write the number alone, with no currency, unit or thousands separator.";
            table.Findings.Ask(first.Fault($"{Quote(first.Text)} is not a plain number.{also} {Advice}"));
            return;
        }

        string advice = first.IsWord ? adviceOnPlace(first) : "";
        EntryMeaning meaning = table.Options.Meaning;
        string cause = table.Options.ReadsLogs
            ? $"{meaning.Fault(first.Text)}{also} {Logarithms.AdviceOn(first.Text)}"
            : $"{NumberText.Fault(first.Text)}{also}{AdviceOnText(first)}{AdviceOnInfinity(first)}";
        table.Findings.Ask(first.Fault(cause + advice));
    }

    /// <summary>Such a cell is an allowed pair, so -NoText would be wrong. Among marks, 8-12 may mean yes.</summary>
    private static bool HasUnit(string text, ReadOptions options)
    {
        static bool IsCurrency(char sign) => char.GetUnicodeCategory(sign) == UnicodeCategory.CurrencySymbol;
        bool isAmount = text.Any(char.IsAsciiDigit) && !NumberText.IsBroken(text) && !text.StartsWith('#');
        return options.ReadsLogs ? isAmount || text.Any(IsCurrency) : isAmount && text.Any(IsCurrency);
    }

    private static string AdviceOnInfinity(Cell cell) =>
        NumberText.NonFinite(cell.Text) switch
        {
            double.PositiveInfinity => " For a table of costs, add -As Cost.",
            double.NegativeInfinity => " For a table of logarithms, add -As Log.",
            _ => "",
        };

    private static string AdviceOnText(Cell cell) =>
        cell.IsWord
            ? " Name words for 1 with -YesText, and words for 0 with -NoText."
            : $" Add -NoText {Quote(cell.Text)} to read it as 0, or -YesText to read it as 1.";
}
