using System.Numerics;

namespace PermPS.Methods.Shared.Lattice;

/// <summary>Hands out the bits of a key, lowest first, and takes them back when a class closes.</summary>
internal sealed class KeySpace
{
    private readonly List<ulong> taken = [];

    public int Bits { get; private set; }

    public Counter Open(int number, int full)
    {
        var counter = new Counter(number, 0, full);
        int width = BitOperations.PopCount((uint)counter.Mask);
        for (int word = 0; ; word++)
        {
            if (word == taken.Count)
            {
                taken.Add(0);
            }

            for (int bit = BitOperations.TrailingZeroCount(~taken[word]); bit + width <= 64; bit++)
            {
                if ((taken[word] >> bit & (uint)counter.Mask) == 0)
                {
                    taken[word] |= (ulong)counter.Mask << bit;
                    Bits = Math.Max(Bits, 64 * word + bit + width);
                    return counter with { Position = 64 * word + bit };
                }
            }
        }
    }

    public void Close(Counter counter) => taken[counter.Position / 64] &= ~((ulong)counter.Mask << counter.Position);
}
