using static PermPS.MatrixInputException;

namespace PermPS.Formats;

/// <summary>Reads a table that has a cell for each entry.</summary>
internal sealed class GridTable
{
    private readonly Table table;
    private readonly ReadOptions options;
    private readonly Frame frame;
    private readonly bool hasHeader;
    private readonly bool hasRowLabels;
    private readonly List<TableRow> body;

    public GridTable(Table table)
    {
        this.table = table;
        options = table.Options;
        frame = new Frame(table);
        (hasHeader, hasRowLabels) = frame switch
        {
            { Rows: [] } => (false, false),
            { LacksCorner: true } => (true, true),
            _ => new LabelGuess(frame, options.Words).Decide(options.Header, options.RowLabels, table.IsArray),
        };
        body = hasHeader ? frame.Rows[1..] : frame.Rows;
    }

    private int FirstDataColumn => hasRowLabels ? frame.Left + 1 : frame.Left;

    public Matrix ToMatrix()
    {
        body.ForEach(CheckCells);
        CheckHasData();
        var trimmed = new Extent(body, FirstDataColumn, frame.End);
        Extent extent = Extent.Choose(trimmed, WithEmptyLines(), frame.BlankMeansNo, options);
        Matrix matrix = RowValues.Join(extent.Rows.ConvertAll(row => row.Values), extent.First, extent.Width);
        matrix.Label(hasRowLabels ? RowLabels() : null, hasHeader ? ColumnLabels() : null);
        if (options.Warning is { } warn)
        {
            WarnOfBlankAmongZeros(extent, warn);
            Suspicions.Of(matrix, frame.HasMarks, options.Words).ToList().ForEach(warn);
        }

        return matrix;
    }

    private string[] RowLabels() => [.. body.Select(row => LabelText.Unguard(row[frame.Left]))];

    private string[] ColumnLabels()
    {
        string[] headings = hasRowLabels ? frame.Top() : [frame.Rows[0][frame.Left], .. frame.Top()];
        return Array.ConvertAll(headings, LabelText.Unguard);
    }

    /// <summary>A line without a label is no part of a labelled edge, so only the other edges can grow.</summary>
    private Extent WithEmptyLines()
    {
        List<TableRow> rows = hasRowLabels ? body : table.Rows.FindAll(IsInBodyOrEmpty);
        if (hasHeader)
        {
            return new Extent(rows, FirstDataColumn, frame.End);
        }

        int end = rows.Select(row => row.Count).DefaultIfEmpty(frame.End).Min();
        return new Extent(rows, hasRowLabels ? FirstDataColumn : 0, end);
    }

    private bool IsInBodyOrEmpty(TableRow row)
    {
        if (row.Filled == 0)
        {
            return row.Count >= frame.End && (!hasHeader || row.Line > frame.Rows[0].Line);
        }

        bool isHeader = hasHeader && row == frame.Rows[0];
        return !isHeader && body.Count > 0 && row.Line >= body[0].Line;
    }

    private void CheckHasData()
    {
        if (frame.Rows is [TableRow first, ..] && (body.Count == 0 || FirstDataColumn == frame.End))
        {
            string cause =
                $"There are labels such as {Quote(first.First.Text)}, but no numbers. "
                + "If cells were not split, name the -Delimiter.";
            throw new MatrixInputException(cause, first.Line, 1, first.First.Text);
        }
    }

    private void CheckCells(TableRow row)
    {
        bool firstIsData = row.First.Column >= FirstDataColumn;
        bool firstIsUnreadable =
            firstIsData && new CellReader(options.DecimalSeparator).Read(row.First.Text, out _) == CellKind.Text;
        if ((firstIsUnreadable ? row.First : row.Unreadable) is (int column, string text))
        {
            string advice = NumberText.IsBroken(text) ? "" : AdviceOnWord(row, column);
            throw new MatrixInputException(NumberText.Fault(text) + advice, row.Line, column + 1, text);
        }
    }

    private string AdviceOnWord(TableRow row, int column)
    {
        if (column == frame.Left && !hasRowLabels)
        {
            return $" If this column holds labels, add {options.Words.RowLabels}.";
        }

        if (row == frame.Rows[0] && !hasHeader)
        {
            return " If this row holds labels, add -Header.";
        }

        const string Allowed = " A cell may hold a number, or x, yes or true, or be blank, no, false or -.";
        bool fillsColumn = body.Count > 1 && body.TrueForAll(other => other.Unreadable?.Column == column);
        return fillsColumn
            ? $"{Allowed} Remove this column, or for a list of pairs name its columns with -Row and -Column."
            : Allowed;
    }

    private void WarnOfBlankAmongZeros(Extent extent, Action<string> warn)
    {
        bool HasGap(TableRow row)
        {
            int labels = row.First.Column < extent.First ? 1 : 0;
            return row.Filled > 0 && row.Filled - labels < frame.End - FirstDataColumn;
        }

        if (extent.Rows.Exists(row => row.HasZeros) && extent.Rows.Find(HasGap) is { } gappy)
        {
            warn($"Line {gappy.Line} has a blank cell, which counts as 0, although other cells say 0 or no.");
        }
    }
}
