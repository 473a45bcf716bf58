using System.IO.Compression;
using PermPS.Numerics;

namespace PermPS.Formats;

/// <summary>Unpacks gzip, after counting what it would come to.</summary>
internal static class Gzip
{
    private const int BufferBytes = 1 << 16;

    /// <summary>Packed once more after the file's own bytes. It only comes out if they ended as they should.</summary>
    private static ReadOnlySpan<byte> Seal => "PermPS: the end of the packed file"u8;

    public static bool Starts(ReadOnlySpan<byte> bytes) => bytes is [0x1F, 0x8B, ..];

    public static ArraySegment<byte> Unpack(ArraySegment<byte> packed)
    {
        // The runtime takes a file that was cut short for a shorter one, which would lose rows without a sign.
        using var sealedFile = new MemoryStream(packed.Count + BufferBytes);
        sealedFile.Write(packed);
        using (var packer = new GZipStream(sealedFile, CompressionMode.Compress, leaveOpen: true))
        {
            packer.Write(Seal);
        }

        try
        {
            byte[] bytes = GC.AllocateUninitializedArray<byte>(CountBytes(sealedFile));
            using GZipStream unpacker = Open(sealedFile);
            unpacker.ReadExactly(bytes);
            return bytes.AsSpan().EndsWith(Seal) ? new(bytes, 0, bytes.Length - Seal.Length) : throw Damaged();
        }
        catch (InvalidDataException)
        {
            throw Damaged();
        }
    }

    /// <summary>The size that a file states is only that of its last part, and may be false.</summary>
    private static int CountBytes(MemoryStream file)
    {
        using GZipStream unpacker = Open(file);
        byte[] buffer = new byte[BufferBytes];
        int count = 0;
        while (unpacker.Read(buffer) is > 0 and int read)
        {
            Pulse.Count(read);
            count += read;
            SizeCap.CheckUnpacked(count - Seal.Length, "file");
        }

        return count;
    }

    private static GZipStream Open(MemoryStream file)
    {
        file.Position = 0;
        return new GZipStream(file, CompressionMode.Decompress, leaveOpen: true);
    }

    private static MatrixInputException Damaged() => new("This gzip file is damaged, or was cut short.");
}
