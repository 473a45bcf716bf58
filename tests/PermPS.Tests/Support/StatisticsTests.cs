using Xunit.Sdk;

namespace PermPS.Tests;

public class StatisticsTests
{
    [Fact]
    public void A_mean_passes_only_when_it_is_right_and_well_known()
    {
        static IEnumerable<double> Around(double mean, double spread) =>
            Enumerable.Range(0, 100).Select(k => k % 2 == 0 ? mean - spread : mean + spread);

        Statistics.AssertMean(1, Around(1, spread: 0.1));
        Assert.Throws<EqualException>(() => Statistics.AssertMean(1, Around(1.05, spread: 0.1)));
        Assert.Throws<TrueException>(() => Statistics.AssertMean(1, Around(1, spread: 1)));
    }
}
