using PermPS.Kernels;
using PermPS.Methods.AdaptiveSmc;
using PermPS.Numerics;

namespace PermPS.Tests;

public class SweepTargetTests
{
    /// <summary>
    /// Feeds the real kernel every state with every outcome of the noise, and adds up where the probability goes.
    /// </summary>
    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    public void A_sweep_keeps_its_target(int n)
    {
        const int Deepest = 6;
        var random = new Random(n);
        var kernel = new SweepKernel(Processor.Best, n);
        byte[] table = [.. Enumerable.Range(0, kernel.TableLength).Select(_ => (byte)random.Next(Deepest + 1))];
        int[][] states = [.. Truth.Permutations(n)];
        double Target(int[] state) =>
            Math.Pow(Levels.Ratio, Enumerable.Range(0, n - 1).Sum(i => table[i * kernel.Stride + state[i]]));
        sbyte[] noise =
        [
            .. Enumerable.Range(0, (Deepest + 1) * SweepKernel.Tile).Select(at => (sbyte)(at / SweepKernel.Tile)),
        ];
        Dictionary<string, double> arrived = states.ToDictionary(state => string.Concat(state), _ => 0.0);

        for (int outcome = 0; outcome < Math.Pow(Deepest + 1, n - 1); outcome++)
        {
            int[] draws =
            [
                .. Enumerable.Range(0, n - 1).Select(i => outcome / (int)Math.Pow(Deepest + 1, i) % (Deepest + 1)),
            ];
            double chance = draws.Aggregate(1.0, (product, g) =>
                product * Math.Pow(Levels.Ratio, g) * (g == Deepest ? 1 : 1 - Levels.Ratio)
            );
            byte[] tile = SweepKernelTests.Pack(
                [.. Enumerable.Range(0, SweepKernel.Tile).Select(p => states[p % states.Length])],
                kernel
            );
            kernel.Sweep(tile, table, noise, [.. draws.Select(g => g * SweepKernel.Tile)]);
            for (int p = 0; p < states.Length; p++)
            {
                arrived[string.Concat(Enumerable.Range(0, n).Select(i => tile[i * SweepKernel.Tile + p]))] +=
                    chance * Target(states[p]);
            }
        }

        Assert.All(states, state => Assert.Equal(Target(state), arrived[string.Concat(state)], 1e-12));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(40)]
    [InlineData(140)]
    [InlineData(180)]
    public void The_noise_reaches_each_level_with_the_chance_of_its_activity(int level)
    {
        var pool = new NoisePool(8, 0);
        RandomStream random = StreamKey.FromSeed(level).Open();
        Statistics.AssertMean(
            Math.Pow(15.0 / 16, level),
            Enumerable
                .Range(0, 400)
                .Select(_ =>
                {
                    pool.DrawOffsets(new int[256], random);
                    return pool.Draws.ToArray().Count(draw => draw + 128 >= level) / (double)pool.Size;
                })
        );
    }
}
