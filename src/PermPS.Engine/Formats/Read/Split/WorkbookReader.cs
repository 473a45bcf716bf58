using System.Globalization;
using System.Text;
using ExcelDataReader;
using static PermPS.MatrixInputException;

namespace PermPS.Formats;

/// <summary>Reads one worksheet of an .xlsx workbook as a table. A formula counts with its saved value.</summary>
internal static class WorkbookReader
{
    /// <summary>Excel's calendar starts here, so an earlier date is a time of day alone.</summary>
    private const int FirstYear = 1900;

    public static Table Split(ArraySegment<byte> bytes, ReadOptions options)
    {
        try
        {
            return ReadTable(bytes, options);
        }
        catch (Exception error)
            when (error is not (MatrixInputException or OperationCanceledException or OutOfMemoryException))
        {
            // An inner IOException would report a damaged workbook as a file that could not be opened.
            Exception? inner = error is IOException ? null : error;
            throw new MatrixInputException($"This is not a workbook that can be read: {error.Message}", inner: inner);
        }
    }

    private static Table ReadTable(ArraySegment<byte> bytes, ReadOptions options)
    {
        using var package = new WorkbookPackage(Zip.AsStream(bytes));

        // The library asks for a Windows code page even when it does not need one.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using IExcelDataReader book = ExcelReaderFactory.CreateOpenXmlReader(Zip.AsStream(bytes));
        int chosen = ChooseSheet(ListSheets(book), options);
        book.Reset();
        for (int passed = 0; passed < chosen; passed++)
        {
            book.NextResult();
        }

        Table table = ReadSheet(book, options);
        table.Findings.Say($"Read the sheet {Quote(book.Name)}.");
        foreach (MatrixInputException fault in package.BrokenCells(book.Name))
        {
            bool isSkipped = fault.Line > 0 && fault.Line <= options.Skip;
            if (!isSkipped)
            {
                table.Findings.AddBrokenCell(fault);
            }
        }

        return table;
    }

    private static List<Sheet> ListSheets(IExcelDataReader book)
    {
        var sheets = new List<Sheet>();
        do
        {
            bool hasCells = book.RowCount > 0 && book.FieldCount > 0;
            sheets.Add(new Sheet(book.Name, IsUsed: hasCells && book.VisibleState == "visible"));
        } while (book.NextResult());

        return sheets;
    }

    private static int ChooseSheet(List<Sheet> sheets, ReadOptions options)
    {
        string all = string.Join(", ", sheets.Select(sheet => Quote(sheet.Name)));
        if (options.Sheet is not { } wanted)
        {
            int first = Math.Max(0, sheets.FindIndex(sheet => sheet.IsUsed));
            if (sheets.Count(sheet => sheet.IsUsed) > 1)
            {
                string name = Quote(sheets[first].Name);
                options.Warning?.Invoke($"Read the sheet {name}. Use -Sheet to choose among {all}.");
            }

            return first;
        }

        int named = sheets.FindIndex(sheet => sheet.Name.Equals(wanted, StringComparison.OrdinalIgnoreCase));
        if (named >= 0)
        {
            return named;
        }

        bool isNumber = int.TryParse(wanted, out int number) && number >= 1 && number <= sheets.Count;
        return isNumber
            ? number - 1
            : throw new MatrixInputException($"There is no sheet '{wanted}'. The sheets are {all}.");
    }

    private static Table ReadSheet(IExcelDataReader sheet, ReadOptions options)
    {
        SizeCap.Entries.Check((long)sheet.RowCount * sheet.FieldCount);
        var table = new Table(options);
        var merged = new MergedCells(sheet.MergeCells ?? []);
        string[] cells = new string[sheet.FieldCount];
        for (int row = 0; sheet.Read(); row++)
        {
            for (int j = 0; j < cells.Length; j++)
            {
                cells[j] = Text(sheet.GetValue(j));
            }

            merged.Spread(row, cells);
            bool isSkipped = row < options.Skip;
            bool isMargin = table.Rows.Count == 0 && options.KeepEmpty != true && cells.All(cell => cell == "");
            if (!isSkipped && !isMargin)
            {
                table.AddRow(row + 1, cells);
            }
        }

        return table;
    }

    private static string Text(object? value) =>
        value is DateTime { Year: < FirstYear } time
            ? time.ToString("HH:mm", CultureInfo.InvariantCulture)
            : ValueText.Of(value, showsSeconds: false);

    private sealed record Sheet(string Name, bool IsUsed);
}
