namespace PermPS.Formats;

/// <summary>Writes beside a file and then renames, so that a reader finds the old file or the whole new one.</summary>
internal static class AtomicFile
{
    public const string Unfinished = ".permps-tmp";

    /// <param name="durable">True also waits for the disk, so that not even a power cut leaves a part.</param>
    /// <exception cref="IOException">Also when the file exists and may not be replaced.</exception>
    public static void Write(string path, ReadOnlySpan<byte> bytes, bool replace, bool durable = true)
    {
        string target = FollowLinks(path);
        if (File.Exists(target) && new FileInfo(target).IsReadOnly)
        {
            throw new IOException($"The file '{target}' is read-only.");
        }

        string temporary = Path.Combine(Path.GetDirectoryName(target)!, $".{Guid.NewGuid():N}{Unfinished}");
        try
        {
            WriteTemporary(temporary, target, bytes, durable);
            if (replace)
            {
                File.Move(temporary, target, overwrite: true);
            }
            else
            {
                ExclusiveMove.To(target, temporary);
            }
        }
        catch (Exception error) when (IsWriteFailure(error))
        {
            if (File.Exists(temporary))
            {
                File.Delete(temporary);
            }

            string cause =
                error is DirectoryNotFoundException
                    ? "Its folder does not exist."
                    : error.Message.Replace(temporary, target, StringComparison.Ordinal);
            throw new IOException($"Could not write '{target}': {cause}", error);
        }
    }

    public static string FollowLinks(string path)
    {
        var file = new FileInfo(path);
        return file.LinkTarget is null ? path : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
    }

    /// <summary>The new file gets the permissions of the one that it will replace.</summary>
    private static void WriteTemporary(string temporary, string target, ReadOnlySpan<byte> bytes, bool durable)
    {
        using var file = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0);
        if (!OperatingSystem.IsWindows() && File.Exists(target))
        {
            File.SetUnixFileMode(file.SafeFileHandle, File.GetUnixFileMode(target));
        }

        file.Write(bytes);
        file.Flush(flushToDisk: durable);
    }

    /// <summary>The runtime reports a file past its size limit as an argument out of range.</summary>
    private static bool IsWriteFailure(Exception error) =>
        error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException;
}
