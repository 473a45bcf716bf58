namespace PermPS.Work;

/// <summary>How finely work is cut: fine enough to share evenly and to lose little, coarse enough that storing a unit costs nothing.</summary>
internal static class UnitSize
{
    public const int MostUnits = 1 << 20;

    private const double ShortestSeconds = 0.002,
        LongestSeconds = 20;
    private const int UsualCount = 256;

    /// <param name="horizon">How long the run may last, if that is less than all of it.</param>
    public static double Seconds(double total, double horizon = double.PositiveInfinity) =>
        Math.Max(
            Math.Clamp(Math.Min(total, horizon) / UsualCount, ShortestSeconds, LongestSeconds),
            Math.Min(total / 16384, Math.Min(horizon / 32, LongestSeconds))
        );

    /// <param name="pieces">The work cannot be cut into more than this.</param>
    public static Recipe Divide(Algorithm algorithm, double seconds, double pieces)
    {
        int units = (int)Math.Clamp(seconds / Seconds(seconds), 1, Math.Min(pieces, MostUnits));
        return new Recipe(algorithm, units) { UnitSeconds = seconds / units };
    }
}
