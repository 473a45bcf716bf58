using System.Runtime.Intrinsics;

namespace PermPS.Numerics;

/// <summary>The largest primes that fit <see cref="PrimeLanes"/>. Stored work units depend on their order.</summary>
internal static class Primes
{
    /// <summary>Miller and Rabin's test makes no mistake with these bases below 3.8e18.</summary>
    private static readonly int[] Bases = [2, 3, 5, 7, 11, 13, 17, 19, 23];

    /// <summary>Replaced and never changed, so that threads need no lock.</summary>
    private static long[] known = [];

    /// <summary>In falling order. Only those of the form 4k + 3 are taken, whose test is a single power.</summary>
    public static long[] Largest(int count)
    {
        long[] primes = known;
        if (primes.Length < count)
        {
            long start = primes.Length == 0 ? (1L << PrimeLanes.PrimeBits) - 1 : primes[^1] - 4;
            primes = [.. primes, .. From(start).Take(count - primes.Length)];
            known = primes;
        }

        return primes[..count];
    }

    private static IEnumerable<long> From(long start)
    {
        for (long candidate = start; ; candidate -= 4)
        {
            bool hasSmallFactor = Array.Exists(Bases, small => candidate % small == 0);
            if (!hasSmallFactor && Array.TrueForAll(Bases, witness => Passes(candidate, witness)))
            {
                yield return candidate;
            }
        }
    }

    /// <summary>Modulo a prime p, the power (p - 1) / 2 of anything but zero is 1 or -1.</summary>
    private static bool Passes(long candidate, int witness)
    {
        var lanes = new PrimeLanes([candidate, candidate, candidate, candidate]);
        double power = Math.Abs(lanes.Power(PrimeLanes.Small(witness), Vector256.Create(candidate / 2))[0]);
        return power == 1 || power == candidate - 1;
    }
}
