namespace PermPS.Read;

/// <summary>Opens a file and hands it to the reader of its format.</summary>
internal static class MatrixFile
{
    /// <exception cref="MatrixInputException">The file cannot be read, or holds no matrix.</exception>
    public static Matrix Read(string path, CancellationToken cancellation = default)
    {
        try
        {
            using var text = new StreamReader(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
            Matrix matrix = text.Peek() == '%' || Path.GetExtension(path).ToUpperInvariant() is ".MTX" or ".MM"
                ? MatrixMarketReader.Read(text, cancellation)
                : DelimitedReader.Read(text, cancellation);
            matrix.Name = Path.GetFileName(path);
            return matrix;
        }
        catch (MatrixInputException error)
        {
            error.Path = path;
            throw;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or NotSupportedException)
        {
            string cause = error is FileNotFoundException or DirectoryNotFoundException ? "There is no such file."
                : Directory.Exists(path) ? "This is a folder. Name a file, or use a wildcard such as *.csv."
                : error.Message;
            throw new MatrixInputException(cause, inner: error) { Path = path };
        }
    }
}
