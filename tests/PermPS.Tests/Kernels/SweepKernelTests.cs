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

        int[][] after =
        [
            .. before.Select((columns, p) => PlainSweep(columns, table, shape.Stride, noise[p..], offsets)),
        ];
        int[] expectedSums = [.. after.Select(columns => PlainWeigh(columns, table, shape.Stride))];

        foreach (SweepKernel kernel in EveryKernel(n))
        {
            byte[] tile = Pack(before, kernel);
            int[] sums = new int[Tile];
            kernel.Sweep(tile, table, noise, offsets);
            kernel.Weigh(tile, table, sums);

            Assert.Equal(Pack(after, kernel), tile);
            Assert.Equal(expectedSums, sums);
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
        byte[] tile = new byte[kernel.TileLength];
        for (int at = 0; at < tile.Length; at++)
        {
            int particle = at % Tile;
            int row = at / Tile % n;
            int plane = at / Tile / n;
            tile[at] = (byte)(particles[particle][row] >> (8 * plane));
        }

        return tile;
    }

    private static IEnumerable<SweepKernel> EveryKernel(int n)
    {
        foreach (InstructionSet set in Enum.GetValues<InstructionSet>())
        {
            yield return new SweepKernel(set, n, specialise: true);
            yield return new SweepKernel(set, n, specialise: false);
        }
    }

    private static int[] PlainSweep(int[] start, byte[] table, int stride, sbyte[] noise, int[] offsets)
    {
        int[] columns = [.. start];
        int last = columns.Length - 1;
        for (int step = 0; step < offsets.Length; step++)
        {
            int row = step % last;
            sbyte holeLevel = (sbyte)table[row * stride + columns[last]];
            if (holeLevel <= noise[offsets[step]])
            {
                (columns[row], columns[last]) = (columns[last], columns[row]);
            }
        }

        return columns;
    }

    private static int PlainWeigh(int[] columns, byte[] table, int stride) =>
        Enumerable.Range(0, columns.Length - 1).Sum(row => table[row * stride + columns[row]]);
}
