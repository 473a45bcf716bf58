namespace PermPS.Methods.AdaptiveSmc;

/// <summary>
/// Activities are powers of 15/16, and a level is the exponent. Products become sums of bytes,
/// and neither <c>Math.Exp</c> nor <c>Math.Log</c>, which differ between systems, steers a run.
/// </summary>
internal static class Levels
{
    public const double Ratio = 15.0 / 16;

    /// <summary>The natural logarithm of 16/15.</summary>
    public const double Width = 0.06453852113757118;

    /// <summary>The level of anything below 1e-114, zero included.</summary>
    public const int Deepest = 4095;

    /// <summary>Tables and noise hold a level less this, because the kernels compare signed bytes.</summary>
    public const int ByteBias = 128;

    /// <summary>√(15/16), the activity of half a level.</summary>
    private const double HalfLevel = 0.9682458365518543;

    public static double[] Activity { get; } = Powers();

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

    /// <summary>The level that a byte of a table stands for.</summary>
    public static int FromTable(byte stored) => stored ^ ByteBias;

    /// <summary>The activity at any level, however high or deep.</summary>
    public static WideNumber Power(long level) =>
        level switch
        {
            < 0 => 1 / Power(-level),
            <= Deepest => Activity[level],
            _ => ((WideNumber)Activity[Deepest]).Pow(level / Deepest) * Activity[level % Deepest],
        };

    private static double[] Powers()
    {
        double[] powers = new double[Deepest + 1];
        powers[0] = 1;
        for (int level = 1; level <= Deepest; level++)
        {
            powers[level] = powers[level - 1] * Ratio;
        }

        return powers;
    }
}
