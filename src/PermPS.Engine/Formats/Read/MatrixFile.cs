namespace PermPS.Formats;

/// <summary>Opens a file and hands it to the reader of its format.</summary>
internal static class MatrixFile
{
    /// <exception cref="MatrixInputException">The file cannot be read, or holds no matrix.</exception>
    public static Matrix Read(string path, ReadOptions? options = null)
    {
        Matrix matrix = InputFile.Read(path, (bytes, extension) =>
            Read(bytes, extension, options ?? new ReadOptions())
        );
        matrix.Name = Path.GetFileName(path);
        return matrix;
    }

    public static Matrix Read(ArraySegment<byte> bytes, string extension, ReadOptions options)
    {
        if (Gzip.Starts(bytes))
        {
            bytes = Gzip.Unpack(bytes);
            options.Verbose?.Invoke($"Unpacked {bytes.Count} bytes from gzip.");
        }

        // Pairs and digits can stand in any kind of file that holds a table.
        bool isKnown = options.Format is not (MatrixFormat.Auto or MatrixFormat.Pairs or MatrixFormat.Digits);
        MatrixFormat format = isKnown ? options.Format : FormatGuess.OfFile(bytes, extension);
        if (options.Sheet is not null && !Zip.Starts(bytes) && format != MatrixFormat.Xlsx)
        {
            throw new MatrixInputException("This is no workbook, so it has no -Sheet.");
        }

        if (format is not (MatrixFormat.Xlsx or MatrixFormat.Npy))
        {
            return ReadText(MarkdownReader.WithoutFence(TextDecoder.Decode(bytes, options)), format, options);
        }

        CheckSwitches(format, options);
        return format switch
        {
            MatrixFormat.Xlsx => DigitRows.Spread(WorkbookReader.Split(bytes, options)).ToMatrix(),
            _ when Zip.Starts(bytes) => NpzReader.Read(bytes, options),
            _ => NpyReader.Read(bytes, options),
        };
    }

    public static Matrix ReadText(string text, MatrixFormat format, ReadOptions options)
    {
        format = format == MatrixFormat.Auto ? FormatGuess.OfText(text) : format;
        format = format == MatrixFormat.Auto && options.Bipartite ? MatrixFormat.Edges : format;
        format = format == MatrixFormat.Edges && options.ListsPairs ? MatrixFormat.Csv : format;
        CheckSwitches(format, options);
        return format switch
        {
            MatrixFormat.MatrixMarket => MatrixMarketReader.Read(text, options),
            MatrixFormat.Json => JsonReader.Read(text, options),
            MatrixFormat.Edges => EdgeListReader.Read(text, options),
            _ => SplitText(text, format, options).ToMatrix(),
        };
    }

    private static Table SplitText(string text, MatrixFormat format, ReadOptions options)
    {
        bool mayGuess =
            format == MatrixFormat.Auto
            && options.Delimiter is null
            && !text.StartsWith(Dialect.Note, StringComparison.Ordinal);
        Table? pasted = mayGuess ? SplitPasted(text, options) : null;
        return DigitRows.Spread(pasted ?? DelimitedReader.Split(text, options));
    }

    private static Table? SplitPasted(string text, ReadOptions options) =>
        BracketReader.Split(text, options)
        ?? DisplayReader.Split(text, options)
        ?? RDisplayReader.Split(text, options)
        ?? MarkdownReader.Split(text, options)
        ?? ColonReader.Split(text, options);

    /// <summary>A switch that would change the matrix must not go unheeded.</summary>
    private static void CheckSwitches(MatrixFormat format, ReadOptions options)
    {
        if (options.Bipartite && format != MatrixFormat.Edges)
        {
            throw new MatrixInputException("-Bipartite needs a list of edges, and this is not read as one.");
        }

        bool isTable = format is not (MatrixFormat.MatrixMarket or MatrixFormat.Npy or MatrixFormat.Edges);
        bool excludes = options.ExcludeColumn.Count + options.ExcludeRow.Count > 0;
        bool IsHeeded(string text) =>
            format == MatrixFormat.Npy && text.TrimStart('-').ToUpperInvariant() is "NAN" or "INF";
        if (!isTable && (excludes || !options.YesText.Concat(options.NoText).All(IsHeeded)))
        {
            throw new MatrixInputException(
                $"-ExcludeColumn, -ExcludeRow, -YesText and -NoText need a table, and this is read as {format}."
            );
        }
    }
}
