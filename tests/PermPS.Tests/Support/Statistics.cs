using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace PermPS.Tests;

/// <summary>Statistical assertions. Each fails a correct method about once in 10,000 choices of seed.</summary>
internal static class Statistics
{
    private const double Alarm = 1e-4;

    /// <summary>Samples that would let a mean pass which is off by more than this share show nothing.</summary>
    private const double WidestReach = 0.1;

    public static void AssertMean(double expected, IEnumerable<double> samples)
    {
        double[] values = [.. samples];
        double reach =
            StudentT.InvCDF(0, 1, values.Length - 1, 1 - Alarm / 2)
            * values.StandardDeviation()
            / Math.Sqrt(values.Length);
        Assert.True(
            reach <= WidestReach * Math.Abs(expected),
            $"{values.Length} samples tell the mean only to ± {reach:g2}, too roughly to show that it is {expected}."
        );
        Assert.Equal(expected, values.Mean(), reach + 1e-11 * Math.Abs(expected));
    }

    public static void AssertUnbiased(double logTruth, IEnumerable<PermanentResult> runs) =>
        AssertMean(1, runs.Select(run => Math.Exp(run.LogValue - logTruth)));

    public static bool Covers(this PermanentResult run, double logTruth) =>
        run.LogLower - 1e-9 <= logTruth && logTruth <= run.LogUpper + 1e-9;

    /// <summary>Two-sided, so padded intervals fail as well.</summary>
    public static void AssertShare(double expected, IReadOnlyCollection<bool> trials)
    {
        int hits = trials.Count(hit => hit);
        double below = Binomial.CDF(expected, trials.Count, hits),
            above = 1 - Binomial.CDF(expected, trials.Count, hits - 1);
        Assert.True(Math.Min(below, above) > Alarm / 2, $"{hits} of {trials.Count} is not a share of {expected}.");
    }

    public static void AssertDistribution<T>(IReadOnlyDictionary<T, double> weights, IEnumerable<T> draws)
    {
        Dictionary<T, int> counts = draws.CountBy(draw => draw).ToDictionary();
        Assert.All(counts.Keys, draw => Assert.True(weights.GetValueOrDefault(draw) > 0, $"{draw} cannot occur."));
        double scale = counts.Values.Sum() / weights.Values.Sum();
        double[] terms =
        [
            .. weights
                .Where(pair => pair.Value > 0)
                .Select(pair =>
                    Math.Pow(counts.GetValueOrDefault(pair.Key) - scale * pair.Value, 2) / (scale * pair.Value)
                ),
        ];
        Assert.InRange(terms.Sum(), 0, ChiSquared.InvCDF(terms.Length - 1, 1 - Alarm));
    }
}
