using System.Numerics;
using System.Runtime.CompilerServices;
using PermPS.Numerics;

namespace PermPS.Diagrams;

/// <summary>Some bits within one word of a state, which hold a number.</summary>
/// <param name="Mask">As many ones as it has bits, not yet shifted.</param>
internal readonly record struct BitField(int Word, int Shift, ulong Mask)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Read(ReadOnlySpan<ulong> state) => (long)((state[Word] >> Shift) & Mask);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(Span<ulong> state, long value) =>
        state[Word] = (state[Word] & ~(Mask << Shift)) | ((ulong)value << Shift);
}

/// <summary>Hands out the bits of a state, lowest first, and takes them back when they are no longer needed.</summary>
internal sealed class BitFields
{
    public const int WordBits = 64;

    /// <summary>For each word, the bits that open fields hold.</summary>
    private readonly List<ulong> taken = [0];

    /// <summary>The most words that a state has needed so far.</summary>
    public int Words => taken.Count;

    /// <summary>The lowest free bits within one word that hold every number from 0 to the largest.</summary>
    public BitField Open(long largest)
    {
        Pulse.Count(taken.Count);
        int width = 1 + BitOperations.Log2((ulong)largest);
        ulong mask = (1UL << width) - 1;
        for (int word = 0; ; word++)
        {
            if (word == taken.Count)
            {
                taken.Add(0);
            }

            for (int shift = BitOperations.TrailingZeroCount(~taken[word]); shift + width <= WordBits; shift++)
            {
                if ((taken[word] & (mask << shift)) == 0)
                {
                    taken[word] |= mask << shift;
                    return new BitField(word, shift, mask);
                }
            }
        }
    }

    public void Close(BitField field) => taken[field.Word] &= ~(field.Mask << field.Shift);
}
