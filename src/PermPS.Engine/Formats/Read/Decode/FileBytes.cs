namespace PermPS.Formats;

/// <summary>Brings a file's bytes into memory, within the limit.</summary>
internal static class FileBytes
{
    /// <summary>A pipe has no length, so its buffer starts at about a page and doubles.</summary>
    private const int LeastGrowth = 4096;

    public static ArraySegment<byte> Load(string path)
    {
        const FileShare EvenIfOpenElsewhere = FileShare.ReadWrite | FileShare.Delete;
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, EvenIfOpenElsewhere, bufferSize: 0);
        int expected = SizeCap.FileBytes.Check(file.CanSeek ? file.Length : 0);

        // A buffer with a byte to spare shows that the end was reached.
        byte[] bytes = GC.AllocateUninitializedArray<byte>(expected + 1);
        int length = Fill(file, bytes);
        while (length == bytes.Length)
        {
            long doubled = 2L * SizeCap.FileBytes.Check(length) + LeastGrowth;
            Array.Resize(ref bytes, (int)Math.Min(doubled, SizeCap.FileBytes.Most + 1));
            length += Fill(file, bytes.AsSpan(length));
        }

        return new ArraySegment<byte>(bytes, 0, length);
    }

    private static int Fill(Stream source, Span<byte> buffer) =>
        source.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
}
