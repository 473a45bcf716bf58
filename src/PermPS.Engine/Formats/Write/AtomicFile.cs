namespace PermPS.Formats;

/// <summary>Writes beside a file and then renames, so that a reader finds the old file or the whole new one, never a part.</summary>
internal static class AtomicFile
{
    public const string Unfinished = ".permps-tmp";

    /// <param name="durable">True also waits for the disk, so that not even a power cut leaves a part.</param>
    /// <exception cref="IOException">Also when the file exists and may not be replaced.</exception>
    public static void Write(string path, ReadOnlySpan<byte> bytes, bool replace, bool durable = true)
    {
        var existing = new FileInfo(path);
        path = existing.LinkTarget is null ? path : existing.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
        if (File.Exists(path) && new FileInfo(path).IsReadOnly)
        {
            throw new IOException($"The file '{path}' is read-only.");
        }

        string temporary = Path.Combine(Path.GetDirectoryName(path)!, $".{Guid.NewGuid():N}{Unfinished}");
        try
        {
            using (
                var file = new FileStream(
                    temporary,
                    FileMode.CreateNew,
                    FileAccess.Write,
                    FileShare.None,
                    bufferSize: 0
                )
            )
            {
                if (!OperatingSystem.IsWindows() && File.Exists(path))
                {
                    File.SetUnixFileMode(file.SafeFileHandle, File.GetUnixFileMode(path));
                }

                file.Write(bytes);
                file.Flush(flushToDisk: durable);
            }

            File.Move(temporary, path, replace);
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            if (File.Exists(temporary))
            {
                File.Delete(temporary);
            }

            // The runtime reports a file past its size quota as an argument out of range.
            string cause =
                error is DirectoryNotFoundException
                    ? "Its folder does not exist."
                    : error.Message.Replace(temporary, path, StringComparison.Ordinal);
            throw new IOException($"Could not write '{path}': {cause}", error);
        }
    }
}
