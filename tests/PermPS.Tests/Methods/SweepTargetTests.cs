using PermPS.Kernels;
using PermPS.Methods.AdaptiveSmc;
using PermPS.Numerics;

namespace PermPS.Tests;

public class SweepTargetTests
{
    private const int Deepest = 3;

    /// <summary>Each four particles have a toss of their own, and it repeats after this many.</summary>
    private const int TossPeriod = 16;

    /// <summary>
    /// Feeds the real kernel every state with every outcome of the noise and the tosses, and adds up where the
    /// probability goes.
    /// </summary>
    /// <param name="sunk">The part of a level that the marked entries have sunk.</param>
    [Theory]
    [InlineData(2, 0.3)]
    [InlineData(3, 0.8)]
    [InlineData(4, 0.1)]
    [InlineData(4, 0.6)]
    [InlineData(4, 1)]
    public void A_sweep_keeps_its_target(int n, double sunk)
    {
        var random = new Random(n);
        var kernel = new SweepKernel(Processor.Best, n);
        byte[] table = [.. Enumerable.Range(0, kernel.TableLength).Select(_ => (byte)random.Next(2 * Deepest + 1))];
        TossChances chances = Levels.Chances(marked: Math.Pow(Levels.Ratio, sunk));
        byte[] noise =
        [
            .. Enumerable.Range(0, (Deepest + 1) * kernel.Width).Select(at => Levels.ToTable(at / kernel.Width)),
        ];
        int[][] states = [.. Truth.Permutations(n)];
        int[][] particles = [.. Enumerable.Range(0, kernel.Width).Select(_ => states[0])];
        for (int state = 0; state < states.Length; state++)
        {
            particles[Lane(state)] = states[state];
        }

        Dictionary<string, double> arrived = states.ToDictionary(state => string.Concat(state), _ => 0.0);
        foreach (Draw[] draws in Sequences([.. EveryDraw(chances, kernel.Width)], n - 1))
        {
            double chance = draws.Aggregate(1.0, (product, draw) => product * draw.Chance);
            byte[] tiles = SweepKernelTests.Pack(particles, kernel);
            kernel.Sweep(tiles, table, noise, [.. draws.Select(draw => draw.Step)], [chances], new int[kernel.Width]);
            for (int state = 0; state < states.Length; state++)
            {
                string end = string.Concat(
                    Enumerable.Range(0, n).Select(i => tiles[i * SweepKernel.Tile + Lane(state)])
                );
                arrived[end] += chance * Target(states[state]);
            }
        }

        // A toss has 32 bits.
        Assert.All(states, state => Assert.Equal(Target(state), arrived[string.Concat(state)], 1e-9));

        static int Lane(int state) => state / 4 * TossPeriod + state % 4;
        double Level(byte entry) => entry / 2 + entry % 2 * sunk;
        double Target(int[] state) =>
            Math.Pow(Levels.Ratio, Enumerable.Range(0, n - 1).Sum(i => Level(table[i * kernel.Stride + state[i]])));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(20)]
    [InlineData(70)]
    [InlineData(90)]
    public void The_noise_reaches_each_level_with_the_chance_of_its_activity(int level)
    {
        var pool = new NoisePool(8, 0);
        RandomStream random = StreamKey.FromSeed(level).Open();
        int redraws = level < 90 ? 400 : 10_000;
        Statistics.AssertMean(Math.Pow(7.0 / 8, level), Enumerable.Range(0, redraws).Select(_ => ShareAfterRedraw()));

        double ShareAfterRedraw()
        {
            pool.DrawSteps(new SweepStep[NoisePool.StepsBetweenRedraws], random);
            return pool.Draws.ToArray().Count(draw => draw >= 2 * level) / (double)pool.Size;
        }
    }

    /// <summary>Each level of the noise, with a toss from each stretch that the two chances cut.</summary>
    private static IEnumerable<Draw> EveryDraw(TossChances chances, int lanes)
    {
        long[] cuts =
        [
            .. new long[] { int.MinValue, chances.IfPlain, chances.IfMarked, 1L << 31 }
                .Distinct()
                .Order(),
        ];
        for (int level = 0; level <= Deepest; level++)
        {
            double ofLevel = Math.Pow(Levels.Ratio, level) * (level == Deepest ? 1 : 1 - Levels.Ratio);
            foreach ((long from, long to) in cuts.Zip(cuts.Skip(1)))
            {
                yield return new Draw(new SweepStep(level * lanes, (int)from), ofLevel * (to - from) / (1L << 32));
            }
        }
    }

    private static IEnumerable<Draw[]> Sequences(Draw[] draws, int length) =>
        length == 0
            ?
            [
                [],
            ]
            : Sequences(draws, length - 1).SelectMany(_ => draws, (start, draw) => start.Append(draw).ToArray());

    private readonly record struct Draw(SweepStep Step, double Chance);
}
