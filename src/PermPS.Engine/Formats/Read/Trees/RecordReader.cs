namespace PermPS.Formats;

/// <summary>Reads one JSON object or hashtable that holds a whole matrix, as people and pandas write it.</summary>
internal static class RecordReader
{
    private const string Shapes =
        "A matrix is an array of rows, such as [[1, 0], [1, 1]], or an object with a list or an object for each name.";

    private static readonly string[] SplitNames = ["columns", "index", "data", "index_names", "column_names"];

    public static Matrix Read(Node whole, ReadOptions options)
    {
        if (whole is not { IsRecord: true, Items: [_, ..] items })
        {
            throw whole.Fault(Shapes);
        }

        if (whole["data"] is { IsList: true } data && whole.Names!.TrueForAll(SplitNames.Contains) && items.Count > 1)
        {
            return ReadSplit(whole, data, options);
        }

        if (WrappedRows(whole) is { } rows)
        {
            return RowList.Read(rows.Items, options);
        }

        if (items.TrueForAll(item => item.IsRecord))
        {
            return ReadNested(whole, options);
        }

        return items.Exists(item => item.IsRecord || item.Items.Exists(member => member.Text is null))
            ? throw whole.Fault(Shapes)
            : ReadLists(whole, options);
    }

    /// <summary>The rows under the only name, or beside the schema that pandas writes.</summary>
    private static Node? WrappedRows(Node whole)
    {
        Node? inner = whole["schema"] is { IsRecord: true } ? whole["data"] : null;
        inner ??= whole.Items is [var only] ? only : null;
        return inner is { IsList: true, Items: [{ Text: null }, ..] } ? inner : null;
    }

    private static bool AreNumbers(List<string> names) =>
        names.TrueForAll(name => NumberText.Natural(name) is not null);

    private static bool IsWord(Node item) =>
        item.IsString && CellReader.KindOf(item.Cell) == CellKind.Text && NumberText.NonFinite(item.Cell) is null;

    private static Matrix ReadSplit(Node whole, Node data, ReadOptions options)
    {
        static List<string>? Labels(Node? labels) =>
            labels?.Members.ConvertAll(label => string.Join(' ', label.Members.Select(part => part.Cell)));

        List<string>? index = Labels(whole["index"]);
        if (index is not null && index.Count != data.Items.Count)
        {
            throw data.Fault($"There are {data.Items.Count} rows of data, but the index has {index.Count} labels.");
        }

        List<string>? columns = Labels(whole["columns"]);
        if (data.Items.Find(row => !row.IsList || row.Items.Count != (columns?.Count ?? row.Items.Count)) is { } odd)
        {
            throw odd.Fault("Each row of the data must be an array with a cell for each of the columns.");
        }

        return ReadFrame(columns, index, data.Items, options);
    }

    /// <summary>pandas writes an object for each column by default. People write one for each row.</summary>
    private static Matrix ReadNested(Node whole, ReadOptions options)
    {
        List<string> outer = whole.Names!;
        List<string> inner = whole.Items[0].Names!;
        HashSet<string> innerSet = [.. inner];
        if (!whole.Items.TrueForAll(record => innerSet.SetEquals(record.Names!)))
        {
            return ReadSparse(whole, options);
        }

        List<Node> lines = whole.Items.ConvertAll(record => Node.List(record.Line, InOrder(record, inner)));
        bool eachHasText = lines.TrueForAll(line => line.Items.Exists(IsWord));
        bool outerAreRows =
            !AreNumbers(inner) && (AreNumbers(outer) || eachHasText || options.Words != SourceWords.File);
        options.Verbose?.Invoke($"The outer names label the {(outerAreRows ? "rows" : "columns")}.");
        return outerAreRows
            ? ReadFrame(inner, outer, lines, options)
            : ReadFrame(outer, inner, Transpose(lines), options);
    }

    private static List<Node> InOrder(Node record, List<string> names) =>
        record.Names!.SequenceEqual(names) ? record.Items : names.ConvertAll(name => record[name]!);

    /// <summary>Each name has only its own partners, with the value of each pair.</summary>
    private static Matrix ReadSparse(Node whole, ReadOptions options)
    {
        Table table = RowList.CreateTable(
            options with
            {
                Format = MatrixFormat.Pairs,
                Header = true,
                ListSeparator = [],
            }
        );
        table.AddRow(0, ["name", "partner", "value"]);
        foreach ((string name, Node record) in whole.Names!.Zip(whole.Items))
        {
            table.AddRow(record.Line, [name, "", ""]);
            foreach ((string partner, Node value) in record.Names!.Zip(record.Items))
            {
                table.AddRow(value.Line, [name, partner, value.Cell]);
            }
        }

        return table.ToMatrix();
    }

    private static Matrix ReadLists(Node whole, ReadOptions options)
    {
        List<string> names = whole.Names!;
        List<Node> items = whole.Items;
        bool areAllPeople = names.TrueForAll(Headings.NamesPeople);
        bool namesAreHeadings =
            options.Row is not null
            || (!areAllPeople && names.Exists(name => Headings.NamesPeople(name) && HeadsOthers(name, whole)));
        bool areColumns = items.TrueForAll(item => item.IsList && item.Items.Count == items[0].Items.Count);
        bool mixesTextAndNumbers =
            items.Exists(list => list.Items.Exists(IsWord))
            && items.Exists(list => list.Items.Exists(item => !item.IsString && !item.IsNull));
        if (areColumns && (namesAreHeadings || mixesTextAndNumbers))
        {
            return ReadFrame(names, null, Transpose(items), options);
        }

        if (namesAreHeadings)
        {
            return RowList.Read([whole], options);
        }

        return items.Exists(item => item.IsList || item.IsString)
            ? NamedLists.ToTable([.. names.Zip(items)], ("name", "list"), options).ToMatrix()
            : throw whole.Fault(Shapes);
    }

    /// <summary>Nurse among Cook and Porter is a name like theirs. Name itself never is.</summary>
    private static bool HeadsOthers(string name, Node whole) =>
        name.Equals("name", StringComparison.OrdinalIgnoreCase)
        || name.Equals("person", StringComparison.OrdinalIgnoreCase)
        || whole.Names!.TrueForAll(Headings.IsUsual);

    private static List<Node> Transpose(List<Node> lines) =>
        [.. lines[0].Items.Select((first, k) => Node.List(first.Line, lines.ConvertAll(line => line.Items[k])))];

    private static Matrix ReadFrame(List<string>? columns, List<string>? index, List<Node> rows, ReadOptions options)
    {
        if (columns is not null && rows.Exists(row => row.Items.Exists(item => item.IsList)))
        {
            return RowList.Read(rows.Select(row => Node.Record(row.Line, columns, row.Items)), options);
        }

        // An index that only numbers the rows gives way to a column of names or ids.
        bool hasOwnLabels = rows.Exists(row => row.Items.Exists(IsWord)) || columns?.Exists(Headings.NamesId) == true;
        bool usesIndex = index is not null && !(AreNumbers(index) && hasOwnLabels);
        Table table = RowList.CreateTable(
            options with
            {
                Header = columns is not null,
                RowLabels = usesIndex ? true : options.RowLabels,
            }
        );
        if (columns is not null)
        {
            table.AddRow(0, usesIndex ? columns.Prepend("") : columns);
        }

        for (int i = 0; i < rows.Count; i++)
        {
            IEnumerable<string> cells = rows[i].Items.Select(item => item.Cell);
            table.AddRow(rows[i].Line, usesIndex ? cells.Prepend(index![i]) : cells);
        }

        return table.ToMatrix();
    }
}
