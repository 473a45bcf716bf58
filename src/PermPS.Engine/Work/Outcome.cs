using System.Numerics;

namespace PermPS.Work;

/// <summary>Packs what a work unit found into plain doubles, the one form that any runner must carry.</summary>
internal static class Outcome
{
    public static double[] Of(params WideNumber[] numbers) =>
        [.. numbers.SelectMany(number => new[] { number.Mantissa, number.Exponent })];

    public static WideNumber Number(double[] outcome, int index = 0) =>
        new(outcome[2 * index], (long)outcome[2 * index + 1]);

    /// <summary>The bytes of its two's complement, lowest first.</summary>
    public static double[] Of(BigInteger integer) => Array.ConvertAll(integer.ToByteArray(), part => (double)part);

    public static BigInteger Integer(double[] outcome) => new(Array.ConvertAll(outcome, part => (byte)part));
}
