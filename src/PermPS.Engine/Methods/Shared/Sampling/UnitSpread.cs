using PermPS.Work;

namespace PermPS.Methods.Shared.Sampling;

/// <summary>The relative variance of the mean of some units, from their spread, and its degrees of freedom.</summary>
internal readonly record struct UnitSpread(double Variance, double Freedom)
{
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
        if (parts.Length == 1 || variance == 0)
        {
            return new UnitSpread(variance, freedom);
        }

        double Share(UnitSpread part) => part.Variance / variance;
        return new UnitSpread(variance, Math.Max(1, 1 / parts.Sum(part => Share(part) * Share(part) / part.Freedom)));

        UnitSpread PartOf(IEnumerable<UnitSample> alike)
        {
            double squares = alike.Select(Deviation).Sum(deviation => deviation * deviation);
            return new UnitSpread(squares * units.Length / freedom, alike.Count() * freedomPerUnit);
        }

        double Deviation(UnitSample unit) => (double)((unit.Sample.Sum - all.Mean * unit.Sample.Count) / all.Sum);
    }
}
