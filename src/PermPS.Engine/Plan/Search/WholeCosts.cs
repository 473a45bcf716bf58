using PermPS.Numerics;

namespace PermPS.Plan;

/// <summary>Costs as whole numbers of one unit: exactly where they have a common unit, and else rounded.</summary>
internal sealed class WholeCosts
{
    /// <summary>A typical cost is rounded to about a millionth. Larger coefficients slow the solver's proofs.</summary>
    private const double UnitsOfTypical = 1 << 20;

    /// <summary>What all costs together may come to, which leaves room for their rounding.</summary>
    private const double MostInAll = Linear.Unbounded / 4;

    /// <summary>A decimal is as far from a multiple of its unit as the last bits of a few operations take it.</summary>
    private const double Tolerance = 2e-15;

    /// <summary>Beyond this any number would pass for a multiple.</summary>
    private const double LargestMultiple = 1e12;

    private static readonly double[] DecimalUnits = [1, 1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9];

    public WholeCosts(double[] costs)
    {
        Given = costs;
        double? common = CommonUnit(costs);
        IsExact = common is not null;
        Unit = common ?? RoundingUnit(costs);
        Whole = [.. costs.Pulsing().Select(cost => (long)Math.Round(cost / Unit))];
    }

    public double[] Given { get; }

    public bool IsExact { get; }

    public double Unit { get; }

    public long[] Whole { get; }

    /// <summary>A decimal unit, or the smallest cost, as for the logarithms of 1, 2 and 4.</summary>
    /// <returns>Null when the costs are not all multiples of one of those.</returns>
    public static double? CommonUnit(double[] costs)
    {
        double smallest = costs.Pulsing().Select(Math.Abs).Where(size => size > 0).DefaultIfEmpty(1).Min();
        return DecimalUnits.Append(smallest).Where(Divides).Cast<double?>().FirstOrDefault();

        bool Divides(double unit) =>
            costs.Pulsing().All(cost => IsWhole(cost / unit))
            && costs.Pulsing().Sum(cost => Math.Abs(cost / unit)) <= MostInAll;

        static bool IsWhole(double units) =>
            Math.Abs(units) <= LargestMultiple && Math.Abs(units - Math.Round(units)) <= Tolerance * Math.Abs(units);
    }

    public long Sum(IEnumerable<int> variables) => variables.Sum(variable => Whole[variable]);

    /// <summary>What the rounding took from a cost, in units.</summary>
    public double Remainder(int variable) => Given[variable] / Unit - Whole[variable];

    /// <summary>
    /// A power of two, so that dividing by it is exact. Medians keep a few huge costs, or an offset that all share, from
    /// making it coarse.
    /// </summary>
    private static double RoundingUnit(double[] costs)
    {
        double middle = Median(costs);
        double[] spreads = [.. costs.Select(cost => Math.Abs(cost - middle)).Where(spread => spread > 0)];
        double finest = costs.Sum(cost => Math.Abs(cost) / MostInAll);
        double wanted = spreads.Length == 0 ? 0 : Median(spreads) / UnitsOfTypical;
        return Math.ScaleB(1, Math.ILogB(Math.Max(wanted, Math.Max(finest, double.Epsilon))) + 1);
    }

    private static double Median(double[] values) => values.Pulsing().Order().ElementAt(values.Length / 2);
}
