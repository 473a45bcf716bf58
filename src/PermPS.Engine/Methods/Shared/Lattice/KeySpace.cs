using System.Numerics;
using PermPS.Numerics;

namespace PermPS.Methods.Shared.Lattice;

/// <summary>Hands out the bits of a key, lowest first, and takes them back when a class closes.</summary>
internal sealed class KeySpace
{
    /// <summary>For each word of a key, the bits that open classes hold.</summary>
    private readonly List<ulong> taken = [];

    /// <summary>The most bits that a key has needed so far.</summary>
    public int Bits { get; private set; }

    public Counter Open(int number, int full)
    {
        var counter = new Counter(number, Position: 0, full);
        ulong mask = (uint)counter.Mask;
        int width = BitOperations.PopCount(mask);
        (int word, int bit) = FindGap(mask, width);
        taken[word] |= mask << bit;

        int position = Keys.WordBits * word + bit;
        Bits = Math.Max(Bits, position + width);
        return counter with { Position = position };
    }

    public void Close(Counter counter)
    {
        (int word, int bit) = Math.DivRem(counter.Position, Keys.WordBits);
        taken[word] &= ~((ulong)counter.Mask << bit);
    }

    /// <summary>The lowest free bits that lie within one word. It adds a word if none has room.</summary>
    private (int Word, int Bit) FindGap(ulong mask, int width)
    {
        Pulse.Count(taken.Count);
        for (int word = 0; word < taken.Count; word++)
        {
            int lowestFree = BitOperations.TrailingZeroCount(~taken[word]);
            for (int bit = lowestFree; bit + width <= Keys.WordBits; bit++)
            {
                if ((taken[word] & (mask << bit)) == 0)
                {
                    return (word, bit);
                }
            }
        }

        taken.Add(0);
        return (taken.Count - 1, 0);
    }
}
