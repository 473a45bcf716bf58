using PermPS.Kernels;

namespace PermPS.Tests;

public class SweepKernelTests
{
    private const int Tile = SweepKernel.Tile;

    public static TheoryData<int> Sizes => [.. Enumerable.Range(2, 63), 65, 100, 128, 129, 255, 256, 257, 300];

    [Theory]
    [MemberData(nameof(Sizes))]
    public void Every_instruction_set_matches_a_plain_loop(int n)
    {
        var random = new Random(n);
        var shape = new SweepKernel(InstructionSet.Portable, n);
        byte[] table = new byte[shape.TableLength];
        random.NextBytes(table);
        sbyte[] noise = [.. Enumerable.Range(0, 1000 + Tile).Select(_ => (sbyte)random.Next(-128, 128))];
        int[] offsets = [.. Enumerable.Range(0, 3 * (n - 1)).Select(_ => random.Next(1000))];
        int[][] before =
        [
            .. Enumerable.Range(0, Tile).Select(_ => Enumerable.Range(0, n).OrderBy(_ => random.Next()).ToArray()),
        ];

        int[][] after = [.. before.Select(columns => columns.ToArray())];
        for (int p = 0; p < Tile; p++)
        {
            for (int step = 0; step < offsets.Length; step++)
            {
                int i = step % (n - 1);
                if ((sbyte)table[i * shape.Stride + after[p][n - 1]] <= noise[offsets[step] + p])
                {
                    (after[p][i], after[p][n - 1]) = (after[p][n - 1], after[p][i]);
                }
            }
        }

        foreach (
            (InstructionSet set, bool specialise) in Enum.GetValues<InstructionSet>()
                .SelectMany(set => new[] { (set, true), (set, false) })
        )
        {
            var kernel = new SweepKernel(set, n, specialise);
            byte[] tile = Pack(before, kernel);
            int[] sums = new int[Tile];
            kernel.Sweep(tile, table, noise, offsets);
            kernel.Weigh(tile, table, sums);

            Assert.Equal(Pack(after, kernel), tile);
            Assert.Equal(
                after.Select(columns => Enumerable.Range(0, n - 1).Sum(i => table[i * shape.Stride + columns[i]])),
                sums
            );
        }
    }

    [Theory]
    [InlineData(64, "Avx2 n=64")]
    [InlineData(65, "Avx2 general n=65")]
    public void A_kernel_names_its_instruction_set_and_size(int n, string name) =>
        Assert.Equal(name, new SweepKernel(InstructionSet.Avx2, n).Name);

    [Fact]
    public void A_short_tile_is_refused() =>
        Assert.Throws<ArgumentOutOfRangeException>(() =>
            new SweepKernel(InstructionSet.Portable, 4).Sweep(new byte[10], new byte[200], new sbyte[Tile], [0, 0, 0])
        );

    internal static byte[] Pack(int[][] particles, SweepKernel kernel)
    {
        int n = particles[0].Length;
        return
        [
            .. Enumerable
                .Range(0, kernel.TileLength)
                .Select(at => (byte)(particles[at % Tile][at / Tile % n] >> (8 * (at / Tile / n)))),
        ];
    }
}
