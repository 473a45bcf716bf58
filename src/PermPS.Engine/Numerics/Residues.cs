using System.Numerics;

namespace PermPS.Numerics;

/// <summary>Integers by their remainders.</summary>
internal static class Residues
{
    /// <summary>The largest odd numbers below 2^bits that share no factor. They need not be prime, since only 2 is ever inverted.</summary>
    public static long[] Moduli(int bits, int count)
    {
        long[] moduli = new long[count];
        BigInteger product = 1;
        for (long candidate = (1L << bits) - 1, found = 0; found < count; candidate -= 2)
        {
            if (BigInteger.GreatestCommonDivisor(product % candidate, candidate).IsOne)
            {
                product *= moduli[found++] = candidate;
            }
        }

        return moduli;
    }

    /// <summary>The integer nearest to zero with these remainders, by the Chinese remainder theorem.</summary>
    public static BigInteger Join(long[] residues, long[] moduli)
    {
        BigInteger value = residues[0] % moduli[0],
            product = moduli[0];
        for (int k = 1; k < moduli.Length; product *= moduli[k++])
        {
            value +=
                (residues[k] - value)
                % moduli[k]
                * Inverse((long)(product % moduli[k]), moduli[k])
                % moduli[k]
                * product;
        }

        return 2 * BigInteger.Abs(value) > product ? value - value.Sign * product : value;
    }

    /// <summary>n (n - 1) ... (n - count + 1).</summary>
    public static BigInteger FallingFactorial(int n, int count) =>
        count <= 1
            ? (count == 1 ? n : 1)
            : FallingFactorial(n, count / 2) * FallingFactorial(n - count / 2, count - count / 2);

    private static long Inverse(long value, long modulus)
    {
        (long remainder, long next, long factor, long nextFactor) = (modulus, value, 0, 1);
        while (next != 0)
        {
            long quotient = remainder / next;
            (remainder, next, factor, nextFactor) = (
                next,
                remainder - quotient * next,
                nextFactor,
                factor - quotient * nextFactor
            );
        }

        return factor;
    }
}
