namespace PermPS.Formats;

/// <summary>Reads a list for each name. The lists are each one's choices, or else the rows of a grid.</summary>
internal static class NamedLists
{
    /// <param name="headings">What the source calls the names and the lists, if anything.</param>
    public static Table ToTable(
        List<(string Name, Node List)> lists,
        (string Names, string Lists) headings,
        ReadOptions options
    )
    {
        ReadOptions plain = options with { Row = null, ExcludeColumn = [] };
        return AreRows(lists.ConvertAll(each => each.List), options)
            ? Rows(lists, plain)
            : Pairs(lists, headings, plain);
    }

    /// <summary>A blank stands for an empty list, so that its name still makes a row.</summary>
    public static IEnumerable<string> Labels(Node list) =>
        list.Members.Where(member => !member.IsNull).Select(member => member.Cell).DefaultIfEmpty("");

    private static bool AreRows(List<Node> lists, ReadOptions options)
    {
        var reader = new CellReader(options);
        bool IsEntry(Node item) => item.IsNull || reader.Read(item.Cell.Trim(), out _, out _) != CellKind.Text;
        bool CouldBeChoices(Node list) =>
            list.Members.TrueForAll(item => item.IsString ? item.Cell != "" : NumberText.Natural(item.Cell) is not null)
            && list.Members.DistinctBy(item => item.Cell).Count() == list.Members.Count;

        bool haveOneLength = lists.TrueForAll(list => list.Members.Count == lists[0].Members.Count);
        bool haveEntries = lists.Exists(list => list.Members.Exists(IsEntry));
        if (options.ListsPairs || !haveEntries)
        {
            return false;
        }

        bool areAllEntries = lists.TrueForAll(list => list.Members.TrueForAll(IsEntry));
        if (options.ReadsLogs || !lists.TrueForAll(CouldBeChoices))
        {
            return haveOneLength || areAllEntries;
        }

        if (!haveOneLength || !areAllEntries || options.RowLabels == true)
        {
            return haveOneLength && areAllEntries;
        }

        string advice =
            options.Words == SourceWords.File
                ? "Add -Format Pairs for choices, or -RowLabels for rows."
                : "For choices, pipe its GetEnumerator() and add -Row Key -Column Value. "
                    + "For rows, pass an array of them.";
        throw lists[0].Fault($"These lists could be each one's choices, or the rows of a matrix. {advice}");
    }

    private static Table Rows(List<(string Name, Node List)> lists, ReadOptions options)
    {
        Table table = RowList.CreateTable(options with { Format = MatrixFormat.Csv, Header = false, RowLabels = true });
        foreach ((string name, Node list) in lists)
        {
            table.AddRow(list.Line, list.Members.Select(item => item.Cell).Prepend(name));
        }

        return table;
    }

    private static Table Pairs(
        List<(string Name, Node List)> lists,
        (string Names, string Lists) headings,
        ReadOptions options
    )
    {
        // Where the source has lists of its own, a comma in one of their members is part of a label.
        bool hasLists = lists.Exists(each => each.List.IsList);
        ReadOptions settled = options with
        {
            Format = MatrixFormat.Pairs,
            Header = true,
            ListSeparator = options.ListSeparator ?? (hasLists ? [] : null),
        };
        Table table = RowList.CreateTable(settled);
        table.AddRow(0, [headings.Names, headings.Lists]);
        foreach ((string name, Node list) in lists)
        {
            foreach (string partner in Labels(list))
            {
                table.AddRow(list.Line, [name, partner]);
            }
        }

        return table;
    }
}
