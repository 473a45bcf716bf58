namespace PermPS.Formats;

/// <summary>Knows a format by a file's first bytes, then by its extension, and then by how its text starts.</summary>
internal static class FormatGuess
{
    private static ReadOnlySpan<byte> Zip => [(byte)'P', (byte)'K', 3, 4];

    private static ReadOnlySpan<byte> Npy => [0x93, (byte)'N', (byte)'U', (byte)'M'];

    private static ReadOnlySpan<byte> CompoundFile => [0xD0, 0xCF, 0x11, 0xE0];

    private static ReadOnlySpan<byte> Gzip => [0x1F, 0x8B];

    /// <returns>Auto where only the text can tell.</returns>
    public static MatrixFormat OfFile(ReadOnlySpan<byte> bytes, string extension)
    {
        if (bytes.StartsWith(CompoundFile))
        {
            throw new MatrixInputException(
                "This is an old .xls workbook, or one with a password. Save it as a plain .xlsx."
            );
        }

        if (bytes.StartsWith(Gzip))
        {
            throw new MatrixInputException("This file is packed with gzip. Unpack it first.");
        }

        if (bytes.StartsWith(Zip))
        {
            return MatrixFormat.Xlsx;
        }

        return bytes.StartsWith(Npy) ? MatrixFormat.Npy : OfExtension(extension);
    }

    public static MatrixFormat OfText(ReadOnlySpan<char> text)
    {
        text = text.Trim();
        if (text is ['%', ..] && NamesMatrixMarket(text.TrimStart('%').TrimStart()))
        {
            return MatrixFormat.MatrixMarket;
        }

        bool isArrayOfRows = text is ['[', .. var rows, ']'] && rows.Trim() is ['[' or '{', .., ']' or '}'];
        return isArrayOfRows ? MatrixFormat.Json : MatrixFormat.Csv;
    }

    public static bool NamesMatrixMarket(ReadOnlySpan<char> text) =>
        text.StartsWith("MatrixMarket", StringComparison.OrdinalIgnoreCase);

    private static MatrixFormat OfExtension(string extension) =>
        extension.ToUpperInvariant() switch
        {
            ".MTX" or ".MM" => MatrixFormat.MatrixMarket,
            ".XLSX" or ".XLSM" => MatrixFormat.Xlsx,
            ".NPY" => MatrixFormat.Npy,
            ".JSON" => MatrixFormat.Json,
            ".EDGES" or ".EDGELIST" => MatrixFormat.Edges,
            _ => MatrixFormat.Auto,
        };
}
