using System.Numerics;

namespace PermPS.Numerics;

/// <summary>Integers by their remainders.</summary>
internal static class Residues
{
    /// <summary>
    /// The largest odd numbers below 2^bits that share no factor. They need not be prime, since only 2 is ever
    /// inverted.
    /// </summary>
    public static long[] Moduli(int bits, int count)
    {
        long[] moduli = new long[count];
        BigInteger product = 1;
        int found = 0;
        for (long candidate = (1L << bits) - 1; found < count; candidate -= 2)
        {
            if (BigInteger.GreatestCommonDivisor(product % candidate, candidate).IsOne)
            {
                moduli[found] = candidate;
                product *= candidate;
                found++;
            }
        }

        return moduli;
    }

    /// <summary>The integer nearest to zero with these remainders, by the Chinese remainder theorem.</summary>
    public static BigInteger Join(long[] residues, long[] moduli)
    {
        BigInteger value = residues[0] % moduli[0];
        BigInteger product = moduli[0];
        for (int k = 1; k < moduli.Length; k++)
        {
            // Adding a multiple of the product keeps the earlier remainders.
            long modulus = moduli[k];
            BigInteger shortfall = (residues[k] - value) % modulus;
            BigInteger multiple = shortfall * Inverse((long)(product % modulus), modulus) % modulus;
            value += multiple * product;
            product *= modulus;
        }

        bool isPastHalfway = 2 * BigInteger.Abs(value) > product;
        return isPastHalfway ? value - value.Sign * product : value;
    }

    /// <summary>n (n - 1) ... (n - count + 1), by halves, so that the large factors are of like size.</summary>
    public static BigInteger FallingFactorial(int n, int count)
    {
        if (count <= 1)
        {
            return count == 1 ? n : 1;
        }

        int half = count / 2;
        return FallingFactorial(n, half) * FallingFactorial(n - half, count - half);
    }

    /// <summary>By Euclid's algorithm. Each remainder is its factor times the value, modulo the modulus.</summary>
    private static long Inverse(long value, long modulus)
    {
        long remainder = modulus;
        long factor = 0;
        long nextRemainder = value;
        long nextFactor = 1;
        while (nextRemainder != 0)
        {
            long quotient = remainder / nextRemainder;
            (remainder, nextRemainder) = (nextRemainder, remainder - quotient * nextRemainder);
            (factor, nextFactor) = (nextFactor, factor - quotient * nextFactor);
        }

        return factor;
    }
}
