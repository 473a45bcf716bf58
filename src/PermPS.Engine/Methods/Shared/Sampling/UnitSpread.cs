using PermPS.Work;

namespace PermPS.Methods.Shared.Sampling;

/// <summary>The relative variance of the mean of some units, from their spread, and its degrees of freedom.</summary>
/// <param name="Skew">The skewness of that mean.</param>
internal readonly record struct UnitSpread(double Variance, double Freedom, double Skew = 0)
{
    /// <summary>
    /// Where units differ by k rare events, the variance is k events squared and the squared skew is about 1 / k. So
    /// this counts as so many more events. Simulated runs that stop at their error with about a dozen events miss 8%
    /// of the time with none, and 4.4% with 6.
    /// </summary>
    private const double AddedEvents = 6;

    /// <summary>
    /// What the variance is multiplied by. A run that met too few rare events is both off and too sure of itself,
    /// however little its weights vary.
    /// </summary>
    public double RareEventAllowance => 1 + AddedEvents * Skew * Skew;

    /// <summary>
    /// Units of all revisions count alike, since weights from their own spread would bias the mean. The variance holds
    /// however theirs differ. But where a few noisy units make most of it, it is known only as well as those few tell,
    /// so the degrees of freedom are Welch and Satterthwaite's.
    /// </summary>
    /// <param name="all">Their total, which is not zero.</param>
    public static UnitSpread Of(UnitSample[] units, Sample all)
    {
        double freedom = units.Length - 1;
        double freedomPerUnit = freedom / units.Length;
        UnitSpread[] parts = [.. units.GroupBy(unit => unit.Revision).Select(PartOf)];
        double variance = parts.Sum(part => part.Variance);
        double cubes = units.Select(Deviation).Sum(deviation => deviation * deviation * deviation);
        double skew = cubes == 0 ? 0 : cubes / variance / Math.Sqrt(variance);
        if (parts.Length == 1 || variance == 0)
        {
            return new UnitSpread(variance, freedom, skew);
        }

        double Share(UnitSpread part) => part.Variance / variance;
        double pooledFreedom = 1 / parts.Sum(part => Share(part) * Share(part) / part.Freedom);
        return new UnitSpread(variance, Math.Max(1, pooledFreedom), skew);

        UnitSpread PartOf(IEnumerable<UnitSample> alike)
        {
            double squares = alike.Select(Deviation).Sum(deviation => deviation * deviation);
            return new UnitSpread(squares * units.Length / freedom, alike.Count() * freedomPerUnit);
        }

        double Deviation(UnitSample unit) => (double)((unit.Sample.Sum - all.Mean * unit.Sample.Count) / all.Sum);
    }
}
