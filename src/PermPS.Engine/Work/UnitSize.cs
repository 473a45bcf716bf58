namespace PermPS.Work;

/// <summary>
/// How finely work is cut: fine enough to share evenly and to lose little, and coarse enough that storing a unit
/// costs nothing.
/// </summary>
internal static class UnitSize
{
    /// <summary>A checkpoint has a file for each.</summary>
    public const int MostUnits = 1 << 20;

    /// <summary>
    /// An estimate's error comes from the spread of its units, which needs about this many to be known.
    /// </summary>
    public const int FewestSampleUnits = 32;

    /// <summary>Below this, handing out and storing a unit would show in the time.</summary>
    private const double ShortestSeconds = 0.002;

    /// <summary>The most that a killed thread loses.</summary>
    private const double LongestSeconds = 20;

    /// <summary>Enough to share evenly among the cores of a large machine.</summary>
    private const int UsualCount = 256;

    /// <summary>Work that outlasts its horizon gets longer units rather than more than this many.</summary>
    private const int LargeCount = 16384;

    /// <param name="horizon">How long the run may last, if that is less than all of it.</param>
    public static double Seconds(double total, double horizon = double.PositiveInfinity)
    {
        double usual = Math.Clamp(Math.Min(total, horizon) / UsualCount, ShortestSeconds, LongestSeconds);
        double longest = Math.Min(horizon / FewestSampleUnits, LongestSeconds);
        return Math.Max(usual, Math.Min(total / LargeCount, longest));
    }

    /// <param name="pieces">The work cannot be cut into more than this.</param>
    public static int Count(double seconds, double pieces) =>
        (int)Math.Clamp(seconds / Seconds(seconds), 1, Math.Min(pieces, MostUnits));

    /// <summary>Cuts a sum into units.</summary>
    public static Recipe Divide(string algorithm, double seconds, double pieces)
    {
        int units = Count(seconds, pieces);
        return new Recipe(algorithm, units) { UnitSeconds = seconds / units };
    }

    /// <summary>Shares out the particles of an estimate among units.</summary>
    public static Recipe Spread(Recipe recipe, long particles, long pieces, double particleSeconds)
    {
        double seconds = particles * particleSeconds;
        int units = (int)Math.Max(Math.Min(pieces, FewestSampleUnits), Count(seconds, pieces));
        return recipe with { Units = units, Particles = particles, UnitSeconds = seconds / units };
    }
}
