namespace PermPS.Formats;

/// <summary>Hands a file's bytes to a reader, and puts the path into whatever goes wrong.</summary>
internal static class InputFile
{
    /// <param name="read">Takes the bytes and the extension.</param>
    /// <exception cref="MatrixInputException">The file cannot be read, or the reader refuses it.</exception>
    public static T Read<T>(string path, Func<ArraySegment<byte>, string, T> read)
    {
        try
        {
            return read(FileBytes.Load(path), Extension(path));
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
        catch (OutOfMemoryException)
        {
            throw new MatrixInputException($"The matrix is too large for {SizeCap.DescribeMemory()}.") { Path = path };
        }
    }

    /// <summary>For m.mtx.gz that is .mtx.</summary>
    private static string Extension(string path)
    {
        bool isPacked = Path.GetExtension(path).ToUpperInvariant() is ".GZ" or ".GZIP";
        return Path.GetExtension(isPacked ? Path.GetFileNameWithoutExtension(path) : path);
    }

    private static string WhyUnreadable(string path, Exception error) =>
        error switch
        {
            FileNotFoundException or DirectoryNotFoundException => "There is no such file.",
            _ when Directory.Exists(path) => "This is a folder. Name a file, or use a wildcard such as *.csv.",
            _ => error.Message,
        };
}
