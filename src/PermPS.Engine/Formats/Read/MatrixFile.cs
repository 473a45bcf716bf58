namespace PermPS.Formats;

/// <summary>Opens a file and hands it to the reader of its format.</summary>
internal static class MatrixFile
{
    /// <exception cref="MatrixInputException">The file cannot be read, or holds no matrix.</exception>
    public static Matrix Read(string path, ReadOptions? options = null)
    {
        try
        {
            Matrix matrix = Read(FileBytes.Load(path), Path.GetExtension(path), options ?? new ReadOptions());
            matrix.Name = Path.GetFileName(path);
            return matrix;
        }
        catch (MatrixInputException error)
        {
            error.Path = path;
            throw;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new MatrixInputException(WhyUnreadable(path, error), inner: error) { Path = path };
        }
    }

    public static Matrix Read(ArraySegment<byte> bytes, string extension, ReadOptions options)
    {
        // A list of pairs can stand in any kind of file that holds a table.
        bool isKnown = options.Format is not (MatrixFormat.Auto or MatrixFormat.Pairs);
        MatrixFormat format = isKnown ? options.Format : FormatGuess.OfFile(bytes, extension);
        if (options.Sheet is not null && format != MatrixFormat.Xlsx)
        {
            throw new MatrixInputException("This is no workbook, so it has no -Sheet.");
        }

        return format switch
        {
            MatrixFormat.Xlsx => WorkbookReader.Read(bytes, options),
            MatrixFormat.Npy => NpyReader.Read(bytes, options.Cancellation),
            _ => ReadText(TextDecoder.Decode(bytes, options), format, options),
        };
    }

    private static Matrix ReadText(string text, MatrixFormat format, ReadOptions options) =>
        (format == MatrixFormat.Auto ? FormatGuess.OfText(text) : format) switch
        {
            MatrixFormat.MatrixMarket => MatrixMarketReader.Read(text, options),
            MatrixFormat.Json => JsonReader.Read(text, options),
            MatrixFormat.Edges when !options.ListsPairs => EdgeListReader.Read(text, options),
            _ => DelimitedReader.Read(text, options),
        };

    private static string WhyUnreadable(string path, Exception error) =>
        error switch
        {
            FileNotFoundException or DirectoryNotFoundException => "There is no such file.",
            _ when Directory.Exists(path) => "This is a folder. Name a file, or use a wildcard such as *.csv.",
            _ => error.Message,
        };
}
