namespace PermPS.Formats;

/// <summary>Writes to a path that the user named, which may be a read-only file, a link, a pipe or a device.</summary>
internal static class ExportedFile
{
    /// <summary>Starts the full name of a pipe or a device on Windows.</summary>
    private const string WindowsDevice = @"\\.\";

    /// <param name="force">True also writes a read-only file, which stays read-only.</param>
    /// <exception cref="IOException">Also when the file exists and may not be replaced.</exception>
    public static void Write(string path, byte[] bytes, bool replace, bool force)
    {
        try
        {
            var target = new FileInfo(AtomicFile.FollowLinks(path));
            if (target is not { Exists: true, IsReadOnly: true })
            {
                Write(path, bytes, replace);
                return;
            }

            if (!force)
            {
                throw new IOException($"The file '{target.FullName}' is read-only. Add -Force to write it.");
            }

            target.IsReadOnly = false;
            try
            {
                Write(path, bytes, replace);
            }
            finally
            {
                target.IsReadOnly = true;
            }
        }
        catch (UnauthorizedAccessException error)
        {
            throw new IOException($"Could not write '{path}': {error.Message}", error);
        }
    }

    private static void Write(string path, byte[] bytes, bool replace)
    {
        if (!TryWriteToStream(path, bytes))
        {
            AtomicFile.Write(path, bytes, replace);
        }
    }

    /// <summary>A rename would put a regular file in the place of a pipe or a device.</summary>
    private static bool TryWriteToStream(string path, byte[] bytes)
    {
        if (!MayBeStream(path))
        {
            return false;
        }

        try
        {
            using var stream = new FileStream(
                path,
                FileMode.Open,
                FileAccess.Write,
                FileShare.ReadWrite,
                bufferSize: 0
            );
            if (IsRegular(stream))
            {
                return false;
            }

            stream.Write(bytes);
            return true;
        }
        catch (FileNotFoundException)
        {
            return false;
        }
    }

    /// <summary>Pipes and devices have no length, and a link such as /dev/stdout may lead to no name at all.</summary>
    private static bool MayBeStream(string path)
    {
        if (path.StartsWith(WindowsDevice, StringComparison.Ordinal))
        {
            return true;
        }

        var target = new FileInfo(AtomicFile.FollowLinks(path));
        return target.Exists ? target.Length == 0 : File.Exists(path);
    }

    /// <summary>The runtime does not tell a file's type, but only a regular file can be given a length.</summary>
    private static bool IsRegular(FileStream stream)
    {
        try
        {
            stream.SetLength(stream.Length);
            return true;
        }
        catch (Exception error) when (error is IOException or NotSupportedException)
        {
            return false;
        }
    }
}
