using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using PermPS.Methods.Shared.Lattice;
using PermPS.Numerics;

namespace PermPS.Methods.Frontier;

/// <summary>
/// Cuts a layer down to a number of states without bias (Fearnhead and Clifford). States that rank above a threshold stay.
/// The others are resampled systematically, in the order of their keys, and a survivor's weight is divided by its chance.
/// </summary>
internal sealed class Thinning(Lookahead lookahead, int width)
{
    private float[] mantissas = [];
    private int[] exponents = [];
    private double[] ranks = [];

    /// <returns>How many states are left, at the start of the span.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Thin<TKey>(Span<State<TKey, double>> states, RandomStream random)
        where TKey : unmanaged
    {
        if (ranks.Length < states.Length + 8)
        {
            (mantissas, exponents, ranks) = (
                new float[2 * states.Length + 8],
                new int[2 * states.Length + 8],
                new double[2 * states.Length + 8]
            );
        }

        lookahead.Guess<TKey>(states, mantissas, exponents);
        int top = int.MinValue;
        foreach (int exponent in exponents.AsSpan(0, states.Length))
        {
            top = exponent > top ? exponent : top;
        }

        Span<double> rank = ranks.AsSpan(0, (states.Length + 3) & ~3);
        rank[^Math.Min(4, rank.Length)..].Clear();
        for (int s = 0; s < states.Length; s++)
        {
            int power = exponents[s] - top + 600;
            rank[s] =
                states[s].Weight
                * mantissas[s]
                * BitConverter.Int64BitsToDouble((long)((power & ~(power >> 31)) + 423) << 52);
        }

        double scale = 1 / Threshold(rank),
            position = random.NextDouble();
        int kept = 0;
        for (int s = 0; s < states.Length && kept < width; s++)
        {
            double chance = Vector128
                .Min(Vector128.CreateScalarUnsafe(rank[s] * scale), Vector128<double>.One)
                .ToScalar();
            states[kept] = new() { Key = states[s].Key, Weight = states[s].Weight / chance };
            kept = (int)(position += chance);
        }

        return kept;
    }

    /// <summary>Approaches from above the threshold at which the chances sum to the width, so they never sum to more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Threshold(ReadOnlySpan<double> rank)
    {
        double threshold = double.PositiveInfinity;
        for (int round = 0; round < 12; round++)
        {
            Vector256<double> below = default,
                limit = Vector256.Create(threshold);
            Vector256<long> above = default;
            foreach (Vector256<double> four in MemoryMarshal.Cast<double, Vector256<double>>(rank))
            {
                Vector256<double> stays = Vector256.GreaterThanOrEqual(four, limit);
                below += Vector256.AndNot(four, stays);
                above -= stays.AsInt64();
            }

            double next = (below[0] + below[1] + below[2] + below[3]) / (width - Vector256.Sum(above));
            if (!(next > 0 && next < 0.97 * threshold))
            {
                return next > 0 && next < threshold ? next : threshold;
            }

            threshold = next;
        }

        return threshold;
    }
}
