using System.Runtime.CompilerServices;
using PermPS.Kernels;

namespace PermPS.Methods.AdaptiveSmc;

/// <summary>
/// Activities are powers of 7/8, and a level is the exponent. Products become sums of bytes,
/// and neither <c>Math.Exp</c> nor <c>Math.Log</c>, which differ between systems, steers a run.
/// </summary>
internal static class Levels
{
    public const double Ratio = 7.0 / 8;

    /// <summary>The natural logarithm of 8/7.</summary>
    public const double Width = 0.13353139262452263;

    /// <summary>The level of anything below 1e-118, zero included.</summary>
    public const int Deepest = 2047;

    /// <summary>
    /// A table holds twice a level, and so none deeper than this. The odd number between two levels marks an entry
    /// that is on its way from the one to the other.
    /// </summary>
    public const int DeepestInTable = 127;

    /// <summary>√(7/8), the activity of half a level.</summary>
    private const double HalfLevel = 0.9354143466934853;

    public static double[] Activity { get; } = Powers(Ratio, Deepest + 1);

    /// <summary>The level nearest to an activity of at most 1.</summary>
    public static int Of(double activity)
    {
        // Half a level down turns rounding into truncation.
        double lowered = activity * HalfLevel;
        int level = 0;
        for (int step = (Deepest + 1) / 2; step > 0; step >>= 1)
        {
            level += Activity[level + step] >= lowered ? step : 0;
        }

        return level;
    }

    /// <summary>The level that a byte of a table stands for at the end of its stage.</summary>
    public static int FromTable(byte stored) => (stored + 1) / 2;

    /// <summary>The byte of an entry that stays at its level.</summary>
    public static byte ToTable(int level) => (byte)(2 * level);

    /// <summary>
    /// The tosses that make a sweep accept as Metropolis would. An odd difference of two entries is some whole levels
    /// and a part of one: the part that the marked entry has sunk if it is offered, and the rest if it is held.
    /// </summary>
    /// <param name="marked">The activity of a marked entry, over that of the level where it started.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TossChances Chances(double marked) => new(ChanceFor(marked), ChanceFor(Ratio / marked));

    /// <summary>The activity at any level, however high or deep.</summary>
    public static WideNumber Power(long level) =>
        level switch
        {
            < 0 => 1 / Power(-level),
            <= Deepest => Activity[level],
            _ => ((WideNumber)Activity[Deepest]).Pow(level / Deepest) * Activity[level % Deepest],
        };

    /// <summary>The first so many powers of a ratio, from 1 on.</summary>
    public static double[] Powers(double ratio, int count)
    {
        double[] powers = new double[count];
        FillWithPowers(powers, ratio);
        return powers;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void FillWithPowers(Span<double> powers, double ratio)
    {
        double power = 1;
        for (int k = 0; k < powers.Length; k++)
        {
            powers[k] = power;
            power *= ratio;
        }
    }

    /// <summary>A part of a level is passed by noise that passes the whole level, or else by a won toss.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ChanceFor(double activity)
    {
        double chance = (activity - Ratio) / (1 - Ratio);
        return (int)Math.Clamp(int.MinValue + chance * (1L << 32), int.MinValue, int.MaxValue);
    }
}
