namespace PermPS.Formats;

/// <summary>
/// The cells of a file or of objects as plain texts, for input that lists names and dates and is no matrix. Titles and
/// the header are rows like any other, and rows of nothing but blanks are left out.
/// </summary>
internal sealed class TextTable(IEnumerable<TextRow> rows, SourceWords words)
{
    public List<TextRow> Rows { get; } = [.. rows.Where(row => row.Filled.Any())];

    public int Width => Rows.Select(row => row.Count).DefaultIfEmpty().Max();

    /// <summary>The file, if the source was one.</summary>
    public string? Path { get; private set; }

    public SourceWords Words => words;

    /// <summary>True when only spaces part the cells, so that a name or a date may have fallen into several.</summary>
    public bool IsSpaced { get; private init; }

    /// <summary>Cells of a worksheet that look blank, but hold an error or a formula without its value.</summary>
    public IReadOnlyList<MatrixInputException> BrokenCells { get; private init; } = [];

    /// <summary>Reads delimited text, a Markdown table or a worksheet.</summary>
    public static TextTable Read(string path, ReadOptions options)
    {
        TextTable table = InputFile.Read(path, (bytes, extension) => Read(bytes, extension, options));
        table.Path = path;
        return table;
    }

    public static TextTable Read(ArraySegment<byte> bytes, string extension, ReadOptions options)
    {
        Table table = Split(bytes, extension, options with { HoldsText = true });
        IEnumerable<TextRow> rows = table.Rows.Select(row => new TextRow(
            row.Line,
            row.Cells(0, row.Count).Select(cell => LabelText.Unguard(cell.Text))
        ));
        return new TextTable(rows, SourceWords.File)
        {
            IsSpaced = table.IsSpaced,
            BrokenCells = table.Findings.BrokenCells,
        };
    }

    /// <summary>Runs a reader of this table, and has its error name the source.</summary>
    public T Interpret<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (MatrixInputException error)
        {
            error.Path = Path;
            error.Words = words;
            throw;
        }
    }

    private static Table Split(ArraySegment<byte> bytes, string extension, ReadOptions options)
    {
        bytes = Gzip.Starts(bytes) ? Gzip.Unpack(bytes) : bytes;
        MatrixFormat format = FormatGuess.OfFile(bytes, extension);
        if (format == MatrixFormat.Xlsx)
        {
            return WorkbookReader.Split(bytes, options);
        }

        if (options.Sheet is not null)
        {
            throw new MatrixInputException("This is no workbook, so it has no -Sheet.");
        }

        string text = MarkdownReader.WithoutFence(TextDecoder.Decode(bytes, options));
        if (format == MatrixFormat.Json || FormatGuess.OfText(text) == MatrixFormat.Json)
        {
            throw new MatrixInputException("This is JSON. Give the objects that ConvertFrom-Json makes of it.");
        }

        return MarkdownReader.Split(text, options) ?? DelimitedReader.Split(text, options);
    }
}
