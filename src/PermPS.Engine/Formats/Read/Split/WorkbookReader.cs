using System.Globalization;
using System.Text;
using ExcelDataReader;

namespace PermPS.Formats;

/// <summary>Reads one worksheet of an .xlsx workbook as a table. A formula counts with the value that was saved for it.</summary>
internal static class WorkbookReader
{
    public static Matrix Read(ArraySegment<byte> bytes, ReadOptions options)
    {
        Table table;
        try
        {
            using var package = new WorkbookPackage(new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count));

            // The library asks for a Windows code page even when it does not need one.
            Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
            using IExcelDataReader book = ExcelReaderFactory.CreateOpenXmlReader(
                new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count)
            );
            Select(book, options);
            package.CheckCells(book.Name, options.Cancellation);
            table = ReadSheet(book, options);
        }
        catch (Exception error)
            when (error is not (MatrixInputException or OperationCanceledException or OutOfMemoryException))
        {
            throw new MatrixInputException(
                $"This is not a workbook that can be read: {error.Message}",
                inner: error is IOException ? null : error
            );
        }

        return table.ToMatrix();
    }

    private static void Select(IExcelDataReader book, ReadOptions options)
    {
        var sheets = new List<(string Name, bool IsUsed)>();
        do
        {
            sheets.Add((book.Name, book.RowCount > 0 && book.FieldCount > 0 && book.VisibleState == "visible"));
        } while (book.NextResult());

        string all = string.Join(", ", sheets.Select(sheet => MatrixInputException.Quote(sheet.Name)));
        int chosen =
            options.Sheet is not { } wanted ? Math.Max(0, sheets.FindIndex(sheet => sheet.IsUsed))
            : sheets.FindIndex(sheet => sheet.Name.Equals(wanted, StringComparison.OrdinalIgnoreCase))
                is >= 0
                    and int named
                ? named
            : int.TryParse(wanted, out int number) && number >= 1 && number <= sheets.Count ? number - 1
            : throw new MatrixInputException($"There is no sheet '{wanted}'. The sheets are {all}.");
        if (options.Sheet is null && sheets.Count(sheet => sheet.IsUsed) > 1)
        {
            options.Warning?.Invoke(
                $"Read the sheet {MatrixInputException.Quote(sheets[chosen].Name)}. Use -Sheet to choose among {all}."
            );
        }

        book.Reset();
        for (; chosen > 0; chosen--)
        {
            book.NextResult();
        }
    }

    private static Table ReadSheet(IExcelDataReader sheet, ReadOptions options)
    {
        Limit.Entries.Check((long)sheet.RowCount * sheet.FieldCount);
        var table = new Table(options);
        ILookup<int, CellRange> merges = (sheet.MergeCells ?? []).ToLookup(range => range.FromRow);
        var spreading = new List<(CellRange Range, string Text)>();
        string[] cells = new string[sheet.FieldCount];
        for (int row = 0; sheet.Read(); row++)
        {
            for (int j = 0; j < cells.Length; j++)
            {
                cells[j] = Text(sheet.GetValue(j));
            }

            // An x in merged cells is meant for all of them. A title is not.
            spreading.RemoveAll(merge => merge.Range.ToRow < row);
            spreading.AddRange(
                merges[row]
                    .Where(range => range.FromColumn < cells.Length)
                    .Select(range => (Range: range, Text: cells[range.FromColumn]))
                    .Where(merge => CellText.KindOf(merge.Text) != CellKind.Text)
            );
            spreading.ForEach(merge =>
                cells.AsSpan(merge.Range.FromColumn..Math.Min(merge.Range.ToColumn + 1, cells.Length)).Fill(merge.Text)
            );
            if (
                row >= (options.Skip ?? 0)
                && (table.Rows.Count > 0 || options.KeepEmpty == true || Array.Exists(cells, cell => cell != ""))
            )
            {
                table.BeginRow(row + 1);
                Array.ForEach(cells, cell => table.Add(cell));
            }
        }

        return table;
    }

    private static string Text(object? value) =>
        value switch
        {
            DateTime time => time.ToString(
                time.Year < 1900 ? "HH:mm"
                    : time.TimeOfDay == default ? "yyyy-MM-dd"
                    : "yyyy-MM-dd HH:mm",
                CultureInfo.InvariantCulture
            ),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };
}
