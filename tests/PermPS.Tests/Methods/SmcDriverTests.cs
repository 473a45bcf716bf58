using PermPS.Methods.Shared.Smc;
using PermPS.Numerics;
using PermPS.Run;

namespace PermPS.Tests;

public class SmcDriverTests
{
    private const int Stages = 4;

    /// <summary>So few that a bias of one over their number would show.</summary>
    private const int Particles = 5;

    /// <summary>The target at stage t is each state's gain to the power t.</summary>
    private static readonly double[] Gains = [0.3, 1, 0.6, 1.8];

    /// <param name="scale">Of every weight at each stage. The extreme ones make the driver rescale.</param>
    [Theory]
    [InlineData(Resampling.Systematic, 0, 1)]
    [InlineData(Resampling.Systematic, 0.7, 1)]
    [InlineData(Resampling.Systematic, 1, 1)]
    [InlineData(Resampling.Multinomial, 0.7, 1)]
    [InlineData(Resampling.Multinomial, 1, 1)]
    [InlineData(Resampling.Systematic, 0, 1e-100)]
    [InlineData(Resampling.Systematic, 0.5, 1e100)]
    public void The_normaliser_and_its_part_in_one_state_are_unbiased(Resampling kind, double threshold, double scale)
    {
        var context = new WorkContext(new RunSetup());
        RandomStream random = StreamKey.FromSeed(1).Open();
        (double Whole, double Part)[] runs = [.. Enumerable.Range(0, 40_000).Select(_ => Run())];

        Statistics.AssertMean(Gains.Average(gain => Math.Pow(gain, Stages)), runs.Select(run => run.Whole));
        Statistics.AssertMean(Math.Pow(Gains[1], Stages) / Gains.Length, runs.Select(run => run.Part));

        (double, double) Run()
        {
            var toy = new Toy(random, scale);
            var driver = new SmcDriver(toy, random, kind, threshold);
            driver.Run(context);
            double share = driver.Weights.Where((_, p) => toy.States[p] == 1).Sum() / driver.Weights.Sum();
            return ((double)driver.Normaliser, (double)driver.Normaliser * share);
        }
    }

    private sealed class Toy(RandomStream random, double scale) : IAnnealedParticles
    {
        private int stage;

        public int[] States { get; } = [.. Enumerable.Range(0, Particles).Select(_ => AnyState(random))];

        public int Count => Particles;

        public bool AtLastTarget => stage == Stages;

        public WideNumber Reweight(Span<double> weights)
        {
            stage++;
            for (int p = 0; p < Count; p++)
            {
                weights[p] *= scale * Gains[States[p]];
            }

            return 1 / scale;
        }

        public void Copy(ReadOnlySpan<int> sources, ReadOnlySpan<int> targets)
        {
            for (int k = 0; k < sources.Length; k++)
            {
                States[targets[k]] = States[sources[k]];
            }
        }

        /// <summary>One step of Metropolis, which mixes too slowly to hide a wrong resampling.</summary>
        public void Move(ReadOnlySpan<double> weights)
        {
            for (int p = 0; p < Count; p++)
            {
                int proposed = AnyState(random);
                bool accepts = random.NextDouble() < Math.Pow(Gains[proposed] / Gains[States[p]], stage);
                States[p] = accepts ? proposed : States[p];
            }
        }

        private static int AnyState(RandomStream random) => (int)(Gains.Length * random.NextDouble());
    }
}
