namespace PermPS.Formats;

/// <summary>Knows a format by a file's first bytes, then by its extension, and then by how its text starts.</summary>
internal static class FormatGuess
{
    /// <summary>Where a tar archive says that it is one.</summary>
    private const int TarMarkAt = 257;

    private static ReadOnlySpan<byte> Npy => [0x93, (byte)'N', (byte)'U', (byte)'M'];

    private static ReadOnlySpan<byte> CompoundFile => [0xD0, 0xCF, 0x11, 0xE0];

    /// <returns>Auto where only the text can tell.</returns>
    public static MatrixFormat OfFile(ReadOnlySpan<byte> bytes, string extension)
    {
        if (bytes.StartsWith(CompoundFile))
        {
            throw new MatrixInputException(
                "This is an old .xls workbook, or one with a password. Save it as a plain .xlsx."
            );
        }

        if (bytes.Length > TarMarkAt && bytes[TarMarkAt..].StartsWith("ustar"u8) && bytes[TarMarkAt - 1] == 0)
        {
            throw new MatrixInputException("This is a tar archive. Take the file out of it first.");
        }

        if (Zip.Starts(bytes))
        {
            return Zip.StartsWithNpy(bytes) ? MatrixFormat.Npy : MatrixFormat.Xlsx;
        }

        return bytes.StartsWith(Npy) ? MatrixFormat.Npy : OfExtension(extension);
    }

    /// <returns>Auto for text that may be delimited, Markdown or in brackets.</returns>
    public static MatrixFormat OfText(string text)
    {
        ReadOnlySpan<char> trimmed = text.AsSpan().Trim();
        if (trimmed is ['%', ..] && NamesMatrixMarket(trimmed.TrimStart('%').TrimStart()))
        {
            return MatrixFormat.MatrixMarket;
        }

        // Rows in brackets are also how NumPy prints, but without quotes and often without commas.
        bool isArrayOfRows = trimmed is ['[', .. var rows, ']'] && rows.Trim() is ['[' or '{', .., ']' or '}'];
        bool isObject = trimmed is ['{', .. var members, '}'] && members.TrimStart() is ['"', ..];
        bool isJson = isObject || (isArrayOfRows && (text.Contains('"') || JsonReader.IsValid(text)));
        return isJson ? MatrixFormat.Json : MatrixFormat.Auto;
    }

    public static bool NamesMatrixMarket(ReadOnlySpan<char> text) =>
        text.StartsWith("MatrixMarket", StringComparison.OrdinalIgnoreCase);

    private static MatrixFormat OfExtension(string extension) =>
        extension.ToUpperInvariant() switch
        {
            ".MTX" or ".MM" => MatrixFormat.MatrixMarket,
            ".XLSX" or ".XLSM" => MatrixFormat.Xlsx,
            ".NPY" or ".NPZ" => MatrixFormat.Npy,
            ".JSON" or ".JSONL" or ".NDJSON" => MatrixFormat.Json,
            ".EDGES" or ".EDGELIST" => MatrixFormat.Edges,
            _ => MatrixFormat.Auto,
        };
}
