using PermPS.Kernels;

namespace PermPS.Tests;

public class SweepKernelTests
{
    private const int Tile = SweepKernel.Tile;

    /// <summary>As many as the widest kernel takes at once.</summary>
    private const int Particles = 2 * Tile;

    public static TheoryData<int> Sizes => [.. Enumerable.Range(2, 63), 65, 100, 128, 129, 200, 255, 256, 257, 300];

    [Theory]
    [MemberData(nameof(Sizes))]
    public void Every_instruction_set_matches_a_plain_loop(int n)
    {
        var random = new Random(n);
        var shape = new SweepKernel(InstructionSet.Portable, n);
        var batch = Batch.Draw(shape, random);
        int[][] before =
        [
            .. Enumerable.Range(0, Particles).Select(_ => Enumerable.Range(0, n).OrderBy(_ => random.Next()).ToArray()),
        ];

        int[][] after = [.. before.Select(columns => columns.ToArray())];
        int[] expectedCounts = [.. after.Select(batch.PlainSweep)];
        int[] expectedSums = [.. after.Select(columns => batch.Held(columns).Sum())];

        foreach (SweepKernel kernel in EveryKernel(n))
        {
            byte[] tiles = Pack(before, kernel);
            int[] counts = new int[Particles];
            int[] sums = new int[Particles];
            for (int first = 0; first < Particles; first += kernel.Width)
            {
                Span<byte> part = tiles.AsSpan(first / Tile * kernel.TileLength);
                kernel.Sweep(
                    part,
                    batch.Table,
                    batch.Noise.AsSpan(first),
                    batch.Steps,
                    batch.Chances,
                    counts.AsSpan(first)
                );
                kernel.Weigh(part, batch.Table, sums.AsSpan(first));
            }

            Assert.Equal(Pack(after, kernel), tiles);
            Assert.Equal(expectedCounts, counts);
            Assert.Equal(expectedSums, sums);
        }
    }

    [Theory]
    [InlineData(64, "Avx2 n=64")]
    [InlineData(65, "Avx2 general n=65")]
    public void A_kernel_names_its_instruction_set_and_size(int n, string name) =>
        Assert.Equal(name, new SweepKernel(InstructionSet.Avx2, n).Name);

    [Theory]
    [InlineData(InstructionSet.Portable)]
    [InlineData(InstructionSet.Avx512)]
    internal void Tiles_that_are_too_short_are_refused(InstructionSet set)
    {
        var kernel = new SweepKernel(set, 4);
        var batch = Batch.Draw(kernel, new Random(1));
        byte[] tiles = new byte[4 * kernel.Width - 1];
        Assert.Throws<ArgumentOutOfRangeException>(() =>
            kernel.Sweep(tiles, batch.Table, batch.Noise, batch.Steps, batch.Chances, new int[Particles])
        );
    }

    internal static byte[] Pack(int[][] particles, SweepKernel kernel)
    {
        byte[] tiles = new byte[particles.Length / Tile * kernel.TileLength];
        for (int at = 0; at < tiles.Length; at++)
        {
            int particle = at / kernel.TileLength * Tile + at % Tile;
            int line = at % kernel.TileLength / Tile;
            int plane = line / kernel.Size;
            tiles[at] = (byte)(particles[particle][line % kernel.Size] >> (8 * plane));
        }

        return tiles;
    }

    private static IEnumerable<SweepKernel> EveryKernel(int n)
    {
        foreach (InstructionSet set in Enum.GetValues<InstructionSet>())
        {
            yield return new SweepKernel(set, n, specialise: true);
            yield return new SweepKernel(set, n, specialise: false);
        }
    }

    private sealed record Batch(int Stride, byte[] Table, byte[] Noise, SweepStep[] Steps, TossChances[] Chances)
    {
        private const int Sweeps = 3;
        private const int Offsets = 1000;

        public static Batch Draw(SweepKernel kernel, Random random)
        {
            int AnyInteger() => (int)random.NextInt64();
            T[] Many<T>(int count, Func<T> draw) => [.. Enumerable.Range(0, count).Select(_ => draw())];
            return new Batch(
                kernel.Stride,
                Many(kernel.TableLength, () => (byte)random.Next(byte.MaxValue)),
                Many(Offsets + Particles, () => (byte)random.Next(byte.MaxValue)),
                Many(Sweeps * (kernel.Size - 1), () => new SweepStep(random.Next(Offsets), AnyInteger())),
                Many(Sweeps, () => new TossChances(AnyInteger(), AnyInteger()))
            );
        }

        public IEnumerable<int> Held(int[] columns) =>
            Enumerable.Range(0, columns.Length - 1).Select(row => (int)Table[row * Stride + columns[row]]);

        /// <returns>The marked entries held before each sweep.</returns>
        public int PlainSweep(int[] columns, int particle)
        {
            int last = columns.Length - 1;
            int marked = 0;
            for (int sweep = 0; sweep < Sweeps; sweep++)
            {
                marked += Held(columns).Count(int.IsOddInteger);
                for (int row = 0; row < last; row++)
                {
                    SweepStep step = Steps[sweep * last + row];
                    int held = Table[row * Stride + columns[row]];
                    int chance = int.IsOddInteger(held) ? Chances[sweep].IfMarked : Chances[sweep].IfPlain;
                    int won = step.Toss + (particle / 4 << 30) < chance ? 1 : 0;
                    if (Table[row * Stride + columns[last]] <= held + Noise[step.Offset + particle] + won)
                    {
                        (columns[row], columns[last]) = (columns[last], columns[row]);
                    }
                }
            }

            return marked;
        }
    }
}
