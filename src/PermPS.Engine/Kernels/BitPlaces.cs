using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace PermPS.Kernels;

/// <summary>
/// Lists the places of set bits, eight at a time from a table. A loop over the bits would mispredict its end in
/// nearly every word. A list needs room for <see cref="Overrun"/> more entries than it gets.
/// </summary>
internal static unsafe class BitPlaces
{
    public const int Overrun = ByteBits;

    private const int ByteBits = 8;

    /// <summary>For each byte, the places of its set bits, padded to eight.</summary>
    public static AlignedBuffer<ushort> Table { get; } = MakeTable();

    /// <summary>Appends <paramref name="first"/> plus the place of each set bit, and returns the new end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ushort* Append(ushort* end, ushort* table, nuint bits, int first)
    {
        (Vector128.Load(table + bits * ByteBits) + Vector128.Create((ushort)first)).Store(end);
        return end + (uint)BitOperations.PopCount(bits);
    }

    /// <summary>Turns a list of words into that of their bytes that are not zero, and returns its length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int OfWords(ulong* bits, ushort* table, ushort* words, int count, ushort* bytes)
    {
        ushort* end = bytes;
        for (ushort* last = words + count; words < last; words++)
        {
            int word = *words;
            Vector128<byte> content = Vector128.CreateScalar(bits[word]).AsByte();
            uint empty = Vector128.Equals(content, default).ExtractMostSignificantBits();
            end = Append(end, table, (byte)~empty, word * sizeof(ulong));
        }

        return (int)(end - bytes);
    }

    /// <summary>Turns a list of bytes into that of their set bits, and returns its length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int OfBytes(byte* bits, ushort* table, ushort* bytes, int count, ushort* places)
    {
        ushort* end = places;
        for (ushort* last = bytes + count; bytes < last; bytes++)
        {
            int place = *bytes;
            end = Append(end, table, bits[place], place * ByteBits);
        }

        return (int)(end - places);
    }

    private static AlignedBuffer<ushort> MakeTable()
    {
        var table = new AlignedBuffer<ushort>(ByteBits << ByteBits);
        for (int value = 0; value <= byte.MaxValue; value++)
        {
            int at = value * ByteBits;
            for (int left = value; left != 0; left &= left - 1)
            {
                table.Span[at++] = (ushort)BitOperations.TrailingZeroCount(left);
            }
        }

        return table;
    }
}
