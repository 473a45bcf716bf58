using PermPS.Work;

namespace PermPS.Methods.Shared.Sampling;

/// <summary>
/// A second look at how uneven the weights are. A few very uneven ones now and then agree by chance, and are then all
/// too low. But each is a product of what it gained on the stretches between its milestones, and those gains do not all
/// agree by chance. The inflation of a product of independent factors is the product of theirs.
/// </summary>
internal static class Stretches
{
    /// <summary>
    /// Chance hardly ever makes the logarithm of an inflation look this many times smaller than it is. A larger gap
    /// means that the forecasts at the milestones are poor, so that later stretches undo earlier ones.
    /// </summary>
    private const int MostUnderstatement = 4;

    /// <summary>True unless the stretches show the weights to be too uneven for their number.</summary>
    public static bool AreSettled(UnitSample[] units, Sample all)
    {
        double believable = Enumerable.Repeat(all.Inflation, MostUnderstatement).Aggregate((x, y) => x * y);
        return all.Count >= Sample.CountToSettle(Math.Min(Inflation(units), believable));
    }

    /// <returns>1 when the units have no milestones.</returns>
    private static double Inflation(UnitSample[] units)
    {
        WideNumber[][] ways = [.. units.Select(unit => unit.Sample.Milestones).OfType<WideNumber[]>()];
        int stretches = ways.Length == 0 ? 0 : ways.Min(way => way.Length);
        double inflation = 1;
        for (int stretch = 0; stretch < stretches; stretch++)
        {
            inflation *= Gains(ways, stretch).Inflation;
        }

        return inflation;
    }

    /// <summary>Of the ways that had not died before the stretch.</summary>
    private static Sample Gains(WideNumber[][] ways, int stretch)
    {
        WideNumber Start(WideNumber[] way) => stretch == 0 ? 1 : way[stretch - 1];
        return Sample.Total(
            ways.Where(way => !Start(way).IsZero).Select(way => Sample.Of(way[stretch] / Start(way), seconds: 0))
        );
    }
}
