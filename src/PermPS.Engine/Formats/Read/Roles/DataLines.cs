namespace PermPS.Formats;

/// <summary>The rows and columns of a labelled grid that are still taken for data.</summary>
internal sealed class DataLines
{
    /// <summary>Fewer labels have one form by chance too often: Sam and Jan start as a day and a month do.</summary>
    private const int LeastSeries = 3;

    private readonly Grid grid;
    private readonly ReadOptions options;
    private readonly List<TableLine> removed = [];
    private Margins? margins;

    public DataLines(Grid grid, ReadOptions options)
    {
        this.grid = grid;
        this.options = options;
        Rows = grid.Body.ConvertAll(row => TableLine.Row(grid, row));
        IEnumerable<int> indices = Enumerable.Range(grid.FirstDataColumn, grid.End - grid.FirstDataColumn);
        Columns = [.. indices.Select(j => TableLine.Column(grid, j, grid.HasHeader == true))];
    }

    public List<TableLine> Rows { get; }

    public List<TableLine> Columns { get; }

    public Margins Margins => margins ??= new Margins(Rows, Columns, grid.End);

    /// <summary>The lines that run as this one does, without it.</summary>
    public IEnumerable<TableLine> Beside(TableLine line) => (line.IsRow ? Rows : Columns).Where(other => other != line);

    public List<TableLine> Crossing(TableLine line) => line.IsRow ? Columns : Rows;

    /// <summary>The lines that fit, except those that the user has kept and those in a series of labels.</summary>
    public List<TableLine> Find(Func<TableLine, bool> fits) =>
        [.. Columns.Concat(Rows).Where(line => fits(line) && !IsKept(line) && !IsInSeries(line))];

    public List<TableLine> Take(Func<TableLine, bool> fits)
    {
        List<TableLine> found = Find(fits);
        found.ForEach(Remove);
        return found;
    }

    public void Remove(TableLine line)
    {
        (line.IsRow ? Rows : Columns).Remove(line);
        removed.Add(line);
        margins = null;
    }

    /// <summary>-NoHeader and -NoRowLabels also say that a line is data.</summary>
    public bool IsKept(TableLine line)
    {
        bool isFirst = line.Anchor == grid.Rows[0][grid.Left];
        bool? areLabels = line.IsRow ? options.Header : options.RowLabels;
        return line.IsIncluded(options) || (isFirst && areLabels == false);
    }

    public bool IsInSeries(TableLine line) =>
        Headings.IsInSeries(line.Heading, Beside(line).Select(other => other.Heading));

    /// <summary>True for any other word among Mon, Tue and Wed.</summary>
    public bool BreaksSeries(TableLine line)
    {
        List<string> others = [.. Beside(line).Select(other => other.Heading)];
        return others.Count >= LeastSeries
            && !Headings.IsInSeries(line.Heading, [others[0]])
            && others.TrueForAll(other => Headings.IsInSeries(other, [others[0]]));
    }

    public Grid ToGrid()
    {
        HashSet<TableRow> removedRows = [.. removed.Where(line => line.IsRow).Select(line => line.Anchor.Row)];
        List<int> removedColumns = [.. removed.Where(line => !line.IsRow).Select(line => line.Index)];
        return grid.WithRows(grid.Rows.FindAll(row => !removedRows.Contains(row))).Rearranged(removedColumns);
    }
}
