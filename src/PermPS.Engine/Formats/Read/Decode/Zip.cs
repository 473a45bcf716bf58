using System.IO.Compression;

namespace PermPS.Formats;

/// <summary>Opens the archives that workbooks and .npz files are.</summary>
internal static class Zip
{
    /// <summary>Far past the limit, and small enough that a sum of such sizes cannot overflow.</summary>
    private const long LargestCountedSize = 1L << 40;

    public static bool Starts(ReadOnlySpan<byte> bytes) => bytes is [(byte)'P', (byte)'K', 3, 4, ..];

    /// <summary>The runtime unpacks no more than an entry states, so the stated sizes can be trusted.</summary>
    public static long UnpackedSize(ZipArchive archive) =>
        archive.Entries.Sum(entry => Math.Clamp(entry.Length, 0, LargestCountedSize));

    /// <summary>An archive names its first entry at a fixed place, with the name's length before it.</summary>
    public static bool StartsWithNpy(ReadOnlySpan<byte> bytes)
    {
        const int NameLengthAt = 26;
        const int NameAt = 30;
        int end = bytes.Length < NameAt ? 0 : NameAt + bytes[NameLengthAt] + (bytes[NameLengthAt + 1] << 8);
        return end <= bytes.Length && bytes[..end].EndsWith(".npy"u8);
    }

    public static MemoryStream AsStream(ArraySegment<byte> bytes) => new(bytes.Array!, bytes.Offset, bytes.Count);
}
