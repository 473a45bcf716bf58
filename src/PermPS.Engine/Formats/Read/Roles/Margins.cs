namespace PermPS.Formats;

/// <summary>What the entries of each row and column come to, over the part of a grid that is taken for data.</summary>
internal sealed class Margins
{
    private readonly Dictionary<int, Summary> ofRow = [];
    private readonly Summary[] ofColumn;
    private readonly bool[] isData;

    public Margins(List<TableLine> rows, List<TableLine> columns, int end)
    {
        ofColumn = new Summary[end];
        isData = new bool[end];
        columns.ForEach(column => isData[column.Index] = true);
        foreach (TableLine row in rows)
        {
            ofRow[row.Index] = AddRow(row.Anchor.Row.Values);
        }
    }

    /// <summary>The largest entry.</summary>
    public double Greatest { get; private set; }

    public Summary Of(TableLine line) => line.IsRow ? ofRow[line.Index] : ofColumn[line.Index];

    /// <summary>For the line that crosses another at this cell.</summary>
    public Summary Across(TableLine line, Cell cell) => line.IsRow ? ofColumn[cell.Column] : ofRow[cell.Row.Index];

    /// <summary>The cells of a line where it crosses the data, so without those that it shares with a total.</summary>
    public TableLine WithinData(TableLine line) =>
        line with
        {
            Cells = [.. line.Cells.Where(cell => line.IsRow ? isData[cell.Column] : ofRow.ContainsKey(cell.Row.Index))],
        };

    private Summary AddRow(RowValues values)
    {
        Summary row = default;
        double greatest = Greatest;
        for (int k = 0; k < values.Columns.Length; k++)
        {
            int column = values.Columns[k];
            if (isData[column])
            {
                double value = values.Real?[k] ?? 1;
                row.Add(value);
                ofColumn[column].Add(value);
                greatest = value > greatest ? value : greatest;
            }
        }

        Greatest = greatest;
        return row;
    }

    internal struct Summary
    {
        public double Sum { get; private set; }

        public int NonZero { get; private set; }

        public bool HasWeights { get; private set; }

        public void Add(double value)
        {
            Sum += value;
            NonZero++;
            HasWeights |= value != 1;
        }
    }
}
