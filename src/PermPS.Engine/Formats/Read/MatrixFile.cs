namespace PermPS.Formats;

/// <summary>Opens a file and hands it to the reader of its format.</summary>
internal static class MatrixFile
{
    /// <exception cref="MatrixInputException">The file cannot be read, or holds no matrix.</exception>
    public static Matrix Read(string path, ReadOptions? options = null)
    {
        try
        {
            Matrix matrix = Read(Load(path), Path.GetExtension(path), options ?? new ReadOptions());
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
            string cause =
                error is FileNotFoundException or DirectoryNotFoundException ? "There is no such file."
                : Directory.Exists(path) ? "This is a folder. Name a file, or use a wildcard such as *.csv."
                : error.Message;
            throw new MatrixInputException(cause, inner: error) { Path = path };
        }
    }

    public static Matrix Read(ArraySegment<byte> bytes, string extension, ReadOptions options)
    {
        MatrixFormat format = options.Format is MatrixFormat.Auto or MatrixFormat.Pairs
            ? FormatOf(bytes, extension)
            : options.Format;
        if (options.Sheet is not null && format != MatrixFormat.Xlsx)
        {
            throw new MatrixInputException("This is no workbook, so it has no -Sheet.");
        }

        if (format is MatrixFormat.Xlsx or MatrixFormat.Npy)
        {
            return format == MatrixFormat.Xlsx
                ? WorkbookReader.Read(bytes, options)
                : NpyReader.Read(bytes, options.Cancellation);
        }

        string text = TextDecoder.Decode(bytes, options);
        ReadOnlySpan<char> start = text.AsSpan().TrimStart();
        return format switch
        {
            MatrixFormat.Auto
                when start is ['%', ..]
                    && start
                        .TrimStart('%')
                        .TrimStart()
                        .StartsWith("MatrixMarket", StringComparison.OrdinalIgnoreCase) => MatrixMarketReader.Read(
                text,
                options
            ),
            MatrixFormat.MatrixMarket => MatrixMarketReader.Read(text, options),
            MatrixFormat.Auto
                when start.TrimEnd() is ['[', .. var inner, ']'] && inner.Trim() is ['[' or '{', .., ']' or '}'] =>
                JsonReader.Read(text, options),
            MatrixFormat.Json => JsonReader.Read(text, options),
            MatrixFormat.Edges when !options.ListsPairs => EdgeListReader.Read(text, options),
            _ => DelimitedReader.Read(text, options),
        };
    }

    private static MatrixFormat FormatOf(ReadOnlySpan<byte> bytes, string extension) =>
        bytes switch
        {
            [0x50, 0x4B, 3, 4, ..] => MatrixFormat.Xlsx,
            [0x93, (byte)'N', (byte)'U', (byte)'M', ..] => MatrixFormat.Npy,
            [0xD0, 0xCF, 0x11, 0xE0, ..] => throw new MatrixInputException(
                "This is an old .xls workbook, or one with a password. Save it as a plain .xlsx."
            ),
            [0x1F, 0x8B, ..] => throw new MatrixInputException("This file is packed with gzip. Unpack it first."),
            _ => extension.ToUpperInvariant() switch
            {
                ".MTX" or ".MM" => MatrixFormat.MatrixMarket,
                ".XLSX" or ".XLSM" => MatrixFormat.Xlsx,
                ".NPY" => MatrixFormat.Npy,
                ".JSON" => MatrixFormat.Json,
                ".EDGES" or ".EDGELIST" => MatrixFormat.Edges,
                _ => MatrixFormat.Auto,
            },
        };

    /// <summary>A pipe has no length, so the limit is also checked on the way.</summary>
    private static ArraySegment<byte> Load(string path)
    {
        using var file = new FileStream(
            path,
            FileMode.Open,
            FileAccess.Read,
            FileShare.ReadWrite | FileShare.Delete,
            bufferSize: 0
        );
        byte[] bytes = GC.AllocateUninitializedArray<byte>(Limit.FileBytes.Check(file.CanSeek ? file.Length : 0) + 1);
        for (
            int length = 0;
            ;
            Array.Resize(ref bytes, (int)Math.Min(2L * Limit.FileBytes.Check(length) + 4096, Limit.FileBytes.Most + 1))
        )
        {
            length += file.ReadAtLeast(bytes.AsSpan(length), bytes.Length - length, throwOnEndOfStream: false);
            if (length < bytes.Length)
            {
                return new ArraySegment<byte>(bytes, 0, length);
            }
        }
    }
}
