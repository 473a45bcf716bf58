using static PermPS.MatrixInputException;

namespace PermPS.Formats;

/// <summary>Knows a list that has a column for each choice, as below Student, First choice and Second choice.</summary>
internal static class RankedChoices
{
    /// <summary>Two different words may be someone's yes and no.</summary>
    private const int LeastKindsOfChoice = 3;

    /// <returns>The columns of choices, or none if the table is no such list.</returns>
    public static List<TableLine> Find(List<TableLine> columns, Table table)
    {
        List<TableLine> choices = columns.FindAll(column => IsHeadedAsChoice(column.Heading));
        bool isSaidToBeData = table.Options.Header == false || choices.Exists(each => each.IsIncluded(table.Options));
        if (choices.Count < 2 || choices.Count == columns.Count || isSaidToBeData)
        {
            return [];
        }

        return table.Options.ListsPairs || HoldChoices(choices, table) ? choices : [];
    }

    private static bool IsHeadedAsChoice(string heading) =>
        Headings.NamesRankedChoice(heading)
        || Headings.NamesNumberedChoice(heading)
        || Headings.NamesNumberedOption(heading);

    private static bool HoldChoices(List<TableLine> choices, Table table)
    {
        List<Cell> cells = [.. choices.SelectMany(column => column.Filled)];
        bool noneIsChosenTwice = cells.DistinctBy(cell => (cell.Row, cell.Text)).Count() == cells.Count;
        if (2 * cells.Count(cell => cell.IsWord) > cells.Count)
        {
            return noneIsChosenTwice || cells.DistinctBy(cell => cell.Text).Count() >= LeastKindsOfChoice;
        }

        bool mayBeNumbered =
            cells.TrueForAll(cell => cell.Natural is not null) && !cells.TrueForAll(cell => cell.IsBinary);
        if (!mayBeNumbered || table.Options.ReadsLogs)
        {
            return false;
        }

        bool areRanked = choices.TrueForAll(column => Headings.NamesRankedChoice(column.Heading));
        bool hasZeros = cells.Exists(cell => cell.IsZero);
        if (areRanked && !hasZeros)
        {
            return true;
        }

        if (areRanked || Headings.NamesNumberedChoice(choices[0].Heading))
        {
            Doubt(choices[0], isTelling: areRanked || noneIsChosenTwice, table);
        }

        return false;
    }

    private static void Doubt(TableLine first, bool isTelling, Table table)
    {
        string remedy = table.Options.Words == SourceWords.File ? "add -Format Pairs" : "put them in one list";
        string advice = $"If they are choices, {remedy}. If they are weights, add {first.Inclusion}.";
        string numbers = $"The numbers below {Quote(first.Heading)}";
        if (isTelling)
        {
            table.Findings.Ask(first.Anchor.Fault($"{numbers} could name what is chosen, or be weights. {advice}"));
        }
        else
        {
            table.Findings.Warn($"{numbers} are read as weights. {advice}");
        }
    }
}
