using PermPS.Matrices;
using static PermPS.MatrixInputException;

namespace PermPS.Formats;

/// <summary>Makes a table of rows that are all lists, or all records whose names head the columns.</summary>
internal sealed class RowList(ReadOptions options)
{
    private readonly List<Node> records = [];
    private Table? ofLists;

    /// <summary>A table for a source that has no titles and no padding.</summary>
    public static Table CreateTable(ReadOptions options) =>
        new(options with { KeepEmpty = true, Skip = 0 }) { IsArray = options.Words == SourceWords.File };

    public static Matrix Read(IEnumerable<Node> rows, ReadOptions options)
    {
        var list = new RowList(options);
        foreach (Node row in rows)
        {
            list.Add(row);
        }

        return list.ToMatrix();
    }

    public void Add(Node row)
    {
        if (row.Text is not null)
        {
            throw row.Fault("Each row must be an array, as in [[1, 0], [1, 1]], or an object.");
        }

        bool isLikeFirst = row.IsList ? records.Count == 0 : ofLists is null;
        if (!isLikeFirst)
        {
            throw UnlikeFirst(row);
        }

        if (row.IsRecord)
        {
            records.Add(row);
            return;
        }

        ofLists ??= CreateTable(options);
        ofLists.AddRow(row.Line, row.Items.Select(item => item.Cell));
    }

    public Matrix ToMatrix()
    {
        if (records.Count == 0)
        {
            return ofLists?.ToMatrix() ?? new MatrixBuilder().Build(0, 0);
        }

        if (options.Column is not null)
        {
            return ReadNamedPairs();
        }

        List<string> names = [.. records.SelectMany(record => record.Names!).Distinct()];
        List<string> listed = names.FindAll(name =>
            !IsExcluded(name) && records.Exists(record => record[name] is { IsList: true })
        );
        return listed.Count == 0 ? ReadFlat(names) : ReadListed(listed, names);
    }

    private static MatrixInputException UnlikeFirst(Node row) =>
        row.Fault("This row does not have the same names as the first.");

    private bool IsExcluded(string name) => options.ExcludeColumn.Contains(name, StringComparer.OrdinalIgnoreCase);

    private Matrix ReadFlat(List<string> names)
    {
        HashSet<string> first = [.. records[0].Names!];
        if (records.Find(record => !first.SetEquals(record.Names!)) is { } odd)
        {
            throw UnlikeFirst(odd);
        }

        Table table = CreateTable(options with { Header = true });
        table.AddRow(HeaderLine(), names);
        foreach (Node record in records)
        {
            IEnumerable<Node> items = record.Names!.SequenceEqual(names)
                ? record.Items
                : names.Select(name => record[name]!);
            table.AddRow(
                record.Line,
                items.Select((item, j) => item.Text is null && IsExcluded(names[j]) ? "" : item.Cell)
            );
        }

        return table.ToMatrix();
    }

    /// <summary>Objects are counted from 1, so the names of their properties stand on no line.</summary>
    private long HeaderLine() => options.Words == SourceWords.File ? records[0].Line : 0;

    /// <summary>A list in either property stands for a pair with each of its members.</summary>
    private Matrix ReadNamedPairs()
    {
        string[] names = [.. new[] { options.Row, options.Column, options.Value }.OfType<string>()];
        bool hasLists = records.Exists(record => Property(record, names[1]).IsList);
        Table table = CreateTable(options with { ListSeparator = options.ListSeparator ?? (hasLists ? [] : null) });
        table.AddRow(HeaderLine(), names);
        foreach (Node record in records)
        {
            string[] value = [.. names.Skip(2).Select(name => Property(record, name).Cell)];
            foreach (string row in NamedLists.Labels(Property(record, names[0])))
            {
                foreach (string column in NamedLists.Labels(Property(record, names[1])))
                {
                    table.AddRow(record.Line, [row, column, .. value]);
                }
            }
        }

        return table.ToMatrix();
    }

    private static string NameOf(Node record, string label) =>
        Property(record, label) is { IsNull: false, Cell: not "" } name
            ? name.Cell
            : throw record.Fault($"This row has nothing under {Quote(label)}.");

    private static Node Property(Node record, string name)
    {
        int index = record.Names!.FindIndex(each => each.Equals(name, StringComparison.OrdinalIgnoreCase));
        return index >= 0
            ? record.Items[index]
            : throw record.Fault(
                $"There is no column '{name}'. This row has: {Quote(string.Join(", ", record.Names))}."
            );
    }

    /// <summary>Each record has a name and a list. Other text is passed over, but a number could be a weight.</summary>
    private Matrix ReadListed(List<string> listed, List<string> names)
    {
        List<string> others = names.FindAll(name => !listed.Contains(name) && !IsExcluded(name));
        bool IsText(string name) =>
            records.TrueForAll(record => record[name] is null or { IsString: true } or { IsNull: true });
        string? label = options.Row
            ?? others.Find(Headings.NamesPeople)
            ?? others.Find(IsText)
            ?? others.FirstOrDefault();
        others.RemoveAll(name => name.Equals(label, StringComparison.OrdinalIgnoreCase));
        if (label is null || listed.Count > 1 || !others.TrueForAll(name => IsText(name) || Headings.NamesId(name)))
        {
            throw records[0]
                .Fault(
                    $"It is not plain which of {Quote(string.Join(", ", names))} make the pairs. "
                        + "Name them with -Row, -Column and perhaps -Value."
                );
        }

        List<(string, Node)> lists = records.ConvertAll(record => (NameOf(record, label), Property(record, listed[0])));
        Table table = NamedLists.ToTable(lists, (label, listed[0]), options);
        others.ForEach(name => table.Findings.PassOver(Quote(name), IsText(name) ? "text" : "ids"));
        return table.ToMatrix();
    }
}
