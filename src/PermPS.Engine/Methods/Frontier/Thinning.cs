using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using PermPS.Methods.Shared.Lattice;
using PermPS.Numerics;

namespace PermPS.Methods.Frontier;

/// <summary>
/// Cuts a layer down to a number of states without bias (Fearnhead and Clifford). States that rank above a threshold
/// stay. The others are resampled systematically, in the order of their keys, and a survivor's weight is divided by its
/// chance.
/// </summary>
internal sealed class Thinning(Lookahead lookahead, int width)
{
    private const int RanksPerVector = 4;

    /// <summary>A guess counts as at most so many powers of two below the best, lest its rank underflow.</summary>
    private const int MostPowersBelow = 600;

    // The layout of a double.
    private const int ExponentBias = 1023;
    private const int MantissaBits = 52;

    // The search for the threshold ends after so many rounds, or once a round leaves this share of it. Ending early
    // only keeps a few states less than the width allows.
    private const int MostRounds = 12;
    private const double SettledShare = 0.97;

    private float[] mantissas = [];
    private int[] exponents = [];
    private double[] rankBuffer = [];

    /// <returns>How many states are left, at the start of the span.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Thin<TKey>(Span<State<TKey, double>> states, RandomStream random)
        where TKey : unmanaged
    {
        ReadOnlySpan<double> ranks = Rank<TKey>(states, out _);
        double chancePerRank = 1 / Threshold(ranks);

        // A state survives when its chance carries the position past a whole number. If not, the next overwrites it.
        double position = random.NextDouble();
        int kept = 0;
        for (int s = 0; s < states.Length && kept < width; s++)
        {
            double chance = AtMostOne(ranks[s] * chancePerRank);
            states[kept] = new() { Key = states[s].Key, Weight = states[s].Weight / chance };
            position += chance;
            kept = (int)position;
        }

        return kept;
    }

    /// <summary>The sum of each state's weight times its guess.</summary>
    public WideNumber Forecast<TKey>(ReadOnlySpan<State<TKey, double>> states)
        where TKey : unmanaged
    {
        if (states.IsEmpty)
        {
            return 0;
        }

        ReadOnlySpan<double> ranks = Rank(states, out int topExponent);
        double sum = 0;
        foreach (double rank in ranks)
        {
            sum += rank;
        }

        return ((WideNumber)sum).Shift(topExponent);
    }

    /// <summary>The minimum without a branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double AtMostOne(double value) =>
        Vector128.Min(Vector128.CreateScalarUnsafe(value), Vector128<double>.One).ToScalar();

    /// <summary>Two to a power that is raised to -<see cref="MostPowersBelow"/> if lower, without a branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double BoundedPowerOfTwo(int power)
    {
        int aboveLeast = power + MostPowersBelow;
        int onesIfNegative = aboveLeast >> 31;
        long biased = (aboveLeast & ~onesIfNegative) + (ExponentBias - MostPowersBelow);
        return BitConverter.Int64BitsToDouble(biased << MantissaBits);
    }

    /// <summary>Each state's weight times its guess, over 2 to the top exponent. Zeros fill the last vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<double> Rank<TKey>(ReadOnlySpan<State<TKey, double>> states, out int topExponent)
        where TKey : unmanaged
    {
        MakeRoom(states.Length);
        lookahead.Guess(states, mantissas, exponents);
        topExponent = int.MinValue;
        foreach (int exponent in exponents.AsSpan(0, states.Length))
        {
            topExponent = exponent > topExponent ? exponent : topExponent;
        }

        int vectors = (states.Length + RanksPerVector - 1) / RanksPerVector;
        Span<double> ranks = rankBuffer.AsSpan(0, vectors * RanksPerVector);
        ranks[states.Length..].Clear();
        for (int s = 0; s < states.Length; s++)
        {
            ranks[s] = states[s].Weight * mantissas[s] * BoundedPowerOfTwo(exponents[s] - topExponent);
        }

        return ranks;
    }

    private void MakeRoom(int states)
    {
        if (rankBuffer.Length < states + Lookahead.Lanes)
        {
            int length = 2 * states + Lookahead.Lanes;
            mantissas = new float[length];
            exponents = new int[length];
            rankBuffer = new double[length];
        }
    }

    /// <summary>
    /// Approaches from above the threshold at which the chances sum to the width, so they never sum to more.
    /// </summary>
    private double Threshold(ReadOnlySpan<double> ranks)
    {
        double threshold = double.PositiveInfinity;
        for (int round = 0; round < MostRounds; round++)
        {
            double next = NextThreshold(ranks, threshold);
            bool isBetter = next > 0 && next < threshold;
            if (!isBetter)
            {
                return threshold;
            }

            if (next >= SettledShare * threshold)
            {
                return next;
            }

            threshold = next;
        }

        return threshold;
    }

    /// <summary>The sum of the ranks below a threshold, over the places that those above it leave.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double NextThreshold(ReadOnlySpan<double> ranks, double threshold)
    {
        var limit = Vector256.Create(threshold);
        Vector256<double> below = default;
        Vector256<long> staying = default;
        foreach (Vector256<double> four in MemoryMarshal.Cast<double, Vector256<double>>(ranks))
        {
            // A lane that compares true holds -1.
            Vector256<double> stays = Vector256.GreaterThanOrEqual(four, limit);
            below += Vector256.AndNot(four, stays);
            staying -= stays.AsInt64();
        }

        double sumBelow = below[0] + below[1] + below[2] + below[3];
        return sumBelow / (width - Vector256.Sum(staying));
    }
}
