using System.Numerics;
using System.Runtime.CompilerServices;

namespace PermPS.Numerics;

/// <summary>
/// Blackman and Vigna's xoshiro256++. <see cref="Random"/> does not promise the same numbers on every runtime.
/// </summary>
internal sealed class RandomStream(StreamKey key)
{
    private const int DoubleBits = 53;

    // The state comes from negative branches, because units and islands take those from 0 up.
    private ulong a = key.Branch(-2).Bits;
    private ulong b = key.Branch(-3).Bits;
    private ulong c = key.Branch(-4).Bits;
    private ulong d = key.Branch(-5).Bits;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong NextBits() => Step(ref a, ref b, ref c, ref d);

    /// <summary>So many of <see cref="NextBits"/>, each under a mask. The state stays in registers meanwhile.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(Span<ulong> words, ulong mask)
    {
        (ulong s0, ulong s1, ulong s2, ulong s3) = (a, b, c, d);
        foreach (ref ulong word in words)
        {
            word = Step(ref s0, ref s1, ref s2, ref s3) & mask;
        }

        (a, b, c, d) = (s0, s1, s2, s3);
    }

    /// <summary>Uniform on [0, 1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NextDouble() => (long)(NextBits() >> (64 - DoubleBits)) * (1.0 / (1L << DoubleBits));

    /// <summary>Uniform on 0 to <paramref name="count"/> - 1, to within 2^-64.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Next(int count)
    {
        // The whole part of count × bits / 2^64, from the two halves of the bits.
        ulong bits = NextBits();
        ulong highProduct = (bits >> 32) * (uint)count;
        ulong lowProduct = (ulong)(uint)bits * (uint)count;
        return (int)((highProduct + (lowProduct >> 32)) >> 32);
    }

    /// <summary>An index, with a chance in proportion to its step in the running sums.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Pick(ReadOnlySpan<double> cumulative)
    {
        double level = NextDouble() * cumulative[^1];
        int low = 0;
        int count = cumulative.Length;
        while (count > 1)
        {
            // A binary search that multiplies, where a branch would be mispredicted half the time.
            int half = count >> 1;
            int isInUpperHalf = cumulative[low + half - 1] <= level ? 1 : 0;
            low += isInUpperHalf * half;
            count -= half;
        }

        return low;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Shuffle<T>(Span<T> items)
    {
        for (int i = items.Length - 1; i > 0; i--)
        {
            int j = Next(i + 1);
            (items[i], items[j]) = (items[j], items[i]);
        }
    }

    /// <summary>One step of the generator, with its published shifts and rotations.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Step(ref ulong a, ref ulong b, ref ulong c, ref ulong d)
    {
        ulong s0 = a;
        ulong s1 = b;
        ulong s2 = c ^ s0;
        ulong s3 = d ^ s1;
        ulong result = BitOperations.RotateLeft(s0 + d, 23) + s0;
        a = s0 ^ s3;
        b = s1 ^ s2;
        c = s2 ^ (s1 << 17);
        d = BitOperations.RotateLeft(s3, 45);
        return result;
    }
}
