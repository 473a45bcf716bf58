using System.Numerics;
using System.Runtime.CompilerServices;

namespace PermPS.Numerics;

/// <summary>Names a random stream. A seed branches by block, purpose and unit, so no stream depends on who runs it, or when.</summary>
internal readonly record struct StreamKey(ulong Bits)
{
    public static StreamKey FromSeed(long seed) => new StreamKey(0).Branch(seed);

    /// <summary>Hashes with the finaliser of SplitMix64.</summary>
    public StreamKey Branch(long number)
    {
        ulong z = Bits + 0x9E3779B97F4A7C15 * ((ulong)number + 1);
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return new StreamKey(z ^ (z >> 31));
    }

    public RandomStream Open() => new(this);
}

/// <summary>Blackman and Vigna's xoshiro256++. <see cref="Random"/> does not promise the same numbers on every runtime.</summary>
internal sealed class RandomStream(StreamKey key)
{
    private ulong a = key.Branch(-2).Bits,
        b = key.Branch(-3).Bits,
        c = key.Branch(-4).Bits,
        d = key.Branch(-5).Bits;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong NextBits()
    {
        ulong s0 = a,
            s1 = b,
            s2 = c ^ s0,
            s3 = d ^ s1;
        ulong result = BitOperations.RotateLeft(s0 + d, 23) + s0;
        a = s0 ^ s3;
        b = s1 ^ s2;
        c = s2 ^ (s1 << 17);
        d = BitOperations.RotateLeft(s3, 45);
        return result;
    }

    /// <summary>Uniform on [0, 1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NextDouble() => (long)(NextBits() >> 11) * (1.0 / (1L << 53));

    /// <summary>Uniform on 0 to <paramref name="count"/> - 1, to within 2^-64.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Next(int count)
    {
        ulong bits = NextBits();
        return (int)(((bits >> 32) * (uint)count + ((ulong)(uint)bits * (uint)count >> 32)) >> 32);
    }

    /// <summary>An index, with a chance in proportion to its step in the running sums.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Pick(ReadOnlySpan<double> cumulative)
    {
        double level = NextDouble() * cumulative[^1];
        int low = 0;
        for (int count = cumulative.Length; count > 1; count -= count / 2)
        {
            low += (cumulative[low + count / 2 - 1] <= level ? 1 : 0) * (count / 2);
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
}
