namespace PermPS.Formats;

/// <summary>Judges a third column of numbers that the user has not named: weights, or ports or weeks.</summary>
internal static class ValueColumn
{
    /// <summary>One name with the same weight twice is chance.</summary>
    private const int LeastRepeatedLabels = 2;

    /// <returns>False if the column is passed over.</returns>
    public static bool HoldsEntries(TableLine values, TableLine names, TableLine partners, Table table)
    {
        ReadOptions options = table.Options;
        bool isMeant = options.ReadsLogs || values.IsIncluded(options) || Headings.MayNameValue(values.Heading);
        if (isMeant || values.IsBinary || values.Cells.Any(cell => cell.Kind == CellKind.Text))
        {
            return true;
        }

        bool isHeadedApart = Headings.NamesDesignation(values.Heading);
        bool describesNames = Describes(values, names);
        if (isHeadedApart && (describesNames || Describes(values, partners)))
        {
            table.Findings.PassOver(values, "numbers that are no weights");
            return false;
        }

        bool playsNoPart = options.KeepsOnlyPattern && !values.Cells.Any(cell => cell.IsZero);
        if (!playsNoPart)
        {
            Report(values, isHeadedApart, describesNames, table.Findings);
        }

        return true;
    }

    private static void Report(TableLine values, bool isHeadedApart, bool describesNames, Findings findings)
    {
        const string Advice = " -Pattern also counts the pairs alone, and -Value with -Row and -Column names weights.";
        bool hasHeading = values.Label is not null;
        bool areWhole = values.Filled.All(cell => cell.Natural is not null);
        if (isHeadedApart && areWhole)
        {
            findings.Ask(values.Doubt("would be the weights, but is not labelled so", Advice));
        }
        else if (describesNames && hasHeading && areWhole && !IsConstant(values.Cells))
        {
            string advice = Advice + (Headings.NamesLimit(values.Heading) ? " Capacities go to Limit-Matching." : "");
            findings.Ask(values.Doubt("would be the weights, but has one number for each name", advice));
        }
        else if (hasHeading || describesNames)
        {
            findings.Warn(
                $"Read {values} as the weight of each pair. To count the pairs alone, add -Pattern. "
                    + "If it is meant, name it with -Value, beside -Row and -Column."
            );
        }
    }

    /// <summary>True when labels come several times, and each always with the same number.</summary>
    private static bool Describes(TableLine values, TableLine labels)
    {
        List<IGrouping<string, Cell>> groups =
        [
            .. values.Filled.GroupBy(cell => cell.Row[labels.Index].Text, StringComparer.OrdinalIgnoreCase),
        ];
        return groups.Count(group => group.Count() > 1) >= LeastRepeatedLabels && groups.TrueForAll(IsConstant);
    }

    private static bool IsConstant(IEnumerable<Cell> cells) => !cells.DistinctBy(cell => cell.Text).Skip(1).Any();
}
