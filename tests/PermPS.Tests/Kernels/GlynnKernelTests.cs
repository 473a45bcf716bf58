using System.Numerics;
using PermPS.Kernels;

namespace PermPS.Tests;

public class GlynnKernelTests
{
    private const int Lanes = GlynnKernel.LaneCount,
        Pitch = GlynnKernel.Pitch,
        Bases = 2;

    public static TheoryData<int> Sizes => [.. Enumerable.Range(2, 41)];

    [Theory]
    [MemberData(nameof(Sizes))]
    public void Every_instruction_set_matches_a_plain_loop(int n)
    {
        const long Modulus = (1L << 50) - 27;
        var random = new Random(n);
        double[] low = [.. Enumerable.Range(0, 2 * n * Pitch).Select(_ => (double)random.Next(-n / 2, n / 2 + 1))];
        double[] bases = [.. Enumerable.Range(0, 2 * n * Bases).Select(_ => (double)random.Next(-n / 2, n / 2 + 1))];

        T[] Plain<T>(Func<int, int, int, int, T> factor, int leftOut = -1)
            where T : INumberBase<T> =>
            [
                .. Enumerable
                    .Range(0, Lanes)
                    .Select(lane =>
                        Enumerable
                            .Range(0, Bases)
                            .Aggregate(T.Zero, (sum, b) =>
                                Enumerable
                                    .Range(0, n)
                                    .Where(j => j != leftOut)
                                    .Aggregate(T.One, (product, j) => product * factor(b, j, lane, 1))
                                - Enumerable
                                    .Range(0, n)
                                    .Where(j => j != leftOut)
                                    .Aggregate(T.One, (product, j) => product * factor(b, j, lane, -1))
                                - sum
                            )
                    ),
            ];
        double[][] realParts =
        [
            .. Enumerable
                .Range(0, n)
                .Select(leftOut =>
                    Plain((b, j, lane, sign) => bases[b * n + j] + sign * low[j * Pitch + lane], leftOut)
                ),
        ];
        var bits = new HashSet<string>();
        BigInteger[] whole = Plain(
            (b, j, lane, sign) => new BigInteger(bases[b * n + j] + sign * low[j * Pitch + lane])
        );
        Complex[] complex = Plain(
            (b, j, lane, sign) =>
                new Complex(
                    bases[2 * (b * n + j)] + sign * low[2 * j * Pitch + lane],
                    bases[2 * (b * n + j) + 1] + sign * low[(2 * j + 1) * Pitch + lane]
                )
        );

        foreach (InstructionSet set in Enum.GetValues<InstructionSet>())
        {
            var kernel = new GlynnKernel(set, n);
            double[] sums = new double[3 * Lanes];
            kernel.Sum(complex: false, low, bases.AsSpan(0, n * Bases), Lanes, sums);
            Assert.All(Enumerable.Range(0, Lanes), lane =>
                Assert.Equal(
                    realParts.Sum(part => part[lane]),
                    sums[lane],
                    1e-13 * (sums[2 * Lanes + lane] + realParts.Sum(part => Math.Abs(part[lane])))
                )
            );
            string realBits = string.Join(' ', sums);
            kernel.Sum(complex: true, low, bases, Lanes, sums);
            Assert.All(Enumerable.Range(0, Lanes), lane =>
                Assert.InRange(
                    (complex[lane] - new Complex(sums[lane], sums[Lanes + lane])).Magnitude,
                    0,
                    1e-13 * sums[2 * Lanes + lane]
                )
            );
            bits.Add(realBits + string.Join(' ', sums));
            kernel.SumModulo(Modulus, group: 9, low, bases.AsSpan(0, n * Bases), Lanes, sums);
            Assert.All(whole.Zip(sums), pair => Assert.Equal(0, (pair.First - new BigInteger(pair.Second)) % Modulus));
        }

        Assert.Single(bits);
    }
}
