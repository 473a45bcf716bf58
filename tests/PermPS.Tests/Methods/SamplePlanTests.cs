using MathNet.Numerics.Distributions;
using PermPS.Combine;
using PermPS.Kernels;
using PermPS.Matrices;
using PermPS.Methods.Shared.Sampling;
using PermPS.Numerics;
using PermPS.Plan;
using PermPS.Work;

namespace PermPS.Tests;

/// <summary>The error that made-up work units get.</summary>
public class SamplePlanTests
{
    [Fact]
    public void Uneven_weights_widen_the_interval_though_their_units_are_not_skewed()
    {
        // 320 weights of mean 1 and inflation 4 take 160 to settle. Half of the units are 10% high, and half 10% low.
        Answer answer = Combine(Enumerable.Range(0, 32).Select(k => new Sample(10, k % 2 == 0 ? 11 : 9, 40, 0)));

        const double OfUnits = 0.1 * 0.1 / 31;
        Assert.Equal(OfUnits * (1 + 2 * (160 - 5) / 320.0), answer.Variance, 1e-12);
    }

    /// <summary>
    /// All paths weigh 1, but for rare ones that die. A plain t interval holds 87% of the time at worst.
    /// </summary>
    [Fact]
    public void Intervals_hold_however_few_paths_differ()
    {
        const int Paths = 400;
        Interval[] byDeaths = [.. Enumerable.Range(0, 60).Select(IntervalWith)];

        Assert.All(Enumerable.Range(1, 80), step =>
        {
            double chance = step / 4.0 / Paths;
            double coverage = Enumerable
                .Range(0, byDeaths.Length)
                .Where(deaths => byDeaths[deaths].Lower <= 1 - chance && 1 - chance <= byDeaths[deaths].Upper)
                .Sum(deaths => Binomial.PMF(chance, Paths, deaths));
            Assert.InRange(coverage, 0.94, 1);
        });

        static Interval IntervalWith(int deaths)
        {
            Answer answer = Combine(Enumerable.Range(0, Paths).Select(k => Sample.Of(k < deaths ? 0 : 1, 0)));
            return ErrorBar.Around(answer with { Bounds = null }, confidence: 0.95, complex: false);
        }
    }

    /// <summary>The log-variance of a weight is 2 or 0.2, in equal parts from eight stretches.</summary>
    [Fact]
    public void Weights_that_agree_by_chance_are_told_from_even_ones_by_their_stretches()
    {
        var random = new Random(1);
        Sample[][] Settled(double variance, int tries) =>
            [
                .. Enumerable
                    .Range(0, tries)
                    .Select(_ => Enumerable.Range(0, 20).Select(_ => Way(variance)).ToArray())
                    .Where(islands => Sample.Total(islands).IsSettled),
            ];

        Sample[][] lucky = Settled(variance: 2, tries: 2000);
        Assert.InRange(lucky.Length, 20, 200);
        Assert.InRange(lucky.Count(islands => !Combine(islands).NeedsMore), 0, lucky.Length / 10);
        Assert.All(Settled(variance: 0.2, tries: 200), islands => Assert.False(Combine(islands).NeedsMore));

        Sample Way(double variance)
        {
            const int Stretches = 8;
            var gains = new LogNormal(0, Math.Sqrt(variance / Stretches), random);
            WideNumber weight = 1;
            WideNumber[] milestones = [.. Enumerable.Range(0, Stretches).Select(_ => weight *= gains.Sample())];
            return Sample.Of(weight, 0) with { Milestones = milestones };
        }
    }

    private static Answer Combine(IEnumerable<Sample> units)
    {
        BlockTask task = new Problem(Families.Ones(2, 2), new PermanentOptions(), Processor.Best).TaskOf(0);
        var plan = new SamplePlan(task, PermanentMethod.Guided, new Recipe("Guided"), new OnePath());
        return plan.Combine([.. units.Select(unit => new UnitSample(unit, Revision: 0).ToOutcome())]);
    }

    private sealed class OnePath : Estimator
    {
        public override string Kernel => "made up";

        public override double Rounding => 0;

        public override double Paths => 1;

        public override double ParticleSeconds => 0;

        public override Sample Draw(
            long particles,
            StreamKey key,
            IWorkContext context,
            Action<WideNumber, IAssignmentDistribution> found = null
        ) => throw new NotSupportedException();
    }
}
