using System.Numerics;
using PermPS.Numerics;
using PermPS.Work;

namespace PermPS.Methods.Shared.Modular;

/// <summary>Enough sets of primes to tell apart all integers whose magnitude is at most 2^bits.</summary>
internal readonly struct Rounds(double bits)
{
    /// <summary>A prime lies a little below its power of two.</summary>
    private const double BitsPerRound = PrimeLanes.Count * (PrimeLanes.PrimeBits - 0.01);

    /// <summary>One for the sign, and one for the rounding of the bound.</summary>
    private const int SpareBits = 2;

    public int Count { get; } = (int)Math.Min((bits + SpareBits) / BitsPerRound + 1, int.MaxValue / PrimeLanes.Count);

    /// <param name="residues">Those of every round, in order.</param>
    public static BigInteger Join(IEnumerable<double> residues)
    {
        long[] whole = [.. residues.Select(residue => (long)residue)];
        return Residues.Join(whole, Primes.Largest(whole.Length));
    }

    public static PrimeLanes Lanes(int round) =>
        new(Primes.Largest((round + 1) * PrimeLanes.Count).AsSpan(^PrimeLanes.Count));

    /// <summary>The forecast for all rounds, and for joining them.</summary>
    public double Seconds(double roundSeconds) => Count * (roundSeconds + Count * Cost.Structure.JoinPerRoundSquared);
}
