using System.Numerics;
using PermPS.Kernels;

namespace PermPS.Tests;

public class GlynnKernelTests
{
    private const int Lanes = GlynnKernel.LaneCount;
    private const int Pitch = GlynnKernel.Pitch;
    private const int Bases = 2;
    private const int ImaginarySums = Lanes;
    private const int MagnitudeSums = 2 * Lanes;

    /// <summary>Some hundreds of roundings, as a share of the magnitudes that were summed.</summary>
    private const double Tolerance = 1e-13;

    /// <summary>Every specialised size, and two for the general kernel.</summary>
    public static TheoryData<int> Sizes => [.. Enumerable.Range(2, 41)];

    [Theory]
    [MemberData(nameof(Sizes))]
    public void Real_sums_match_a_plain_loop(int n)
    {
        var input = new Input(n, partsPerColumn: 1);
        double[] sums = SumOnEverySet(input, complex: false);
        for (int lane = 0; lane < Lanes; lane++)
        {
            double[] parts = new double[n];
            for (int leftOut = 0; leftOut < n; leftOut++)
            {
                parts[leftOut] = PlainSum(n, (b, j, sign) => j == leftOut ? 1 : input.Factor(b, j, lane, sign));
            }

            double magnitude = sums[MagnitudeSums + lane] + parts.Sum(Math.Abs);
            Assert.Equal(parts.Sum(), sums[lane], Tolerance * magnitude);
        }
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    public void Complex_sums_match_a_plain_loop(int n)
    {
        var input = new Input(n, partsPerColumn: 2);
        double[] sums = SumOnEverySet(input, complex: true);
        for (int lane = 0; lane < Lanes; lane++)
        {
            Complex Factor(int b, int j, int sign) =>
                new(input.Factor(b, 2 * j, lane, sign), input.Factor(b, 2 * j + 1, lane, sign));

            Complex error = PlainSum(n, Factor) - new Complex(sums[lane], sums[ImaginarySums + lane]);
            Assert.InRange(error.Magnitude, 0, Tolerance * sums[MagnitudeSums + lane]);
        }
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    public void Modular_sums_match_a_plain_loop(int n)
    {
        const long Modulus = (1L << GlynnKernel.ExactBits) - 27;
        var input = new Input(n, partsPerColumn: 1);
        foreach (InstructionSet set in Enum.GetValues<InstructionSet>())
        {
            double[] sums = new double[Lanes];
            new GlynnKernel(set, n).SumModulo(Modulus, group: 9, input.Low, input.High, Lanes, sums);
            for (int lane = 0; lane < Lanes; lane++)
            {
                BigInteger expected = PlainSum(n, (b, j, sign) => new BigInteger(input.Factor(b, j, lane, sign)));
                Assert.Equal(0, (expected - new BigInteger(sums[lane])) % Modulus);
            }
        }
    }

    /// <summary>Asserts that all instruction sets give the same bits, and returns those.</summary>
    private static double[] SumOnEverySet(Input input, bool complex)
    {
        double[] SumOn(InstructionSet set)
        {
            double[] sums = new double[3 * Lanes];
            new GlynnKernel(set, input.Size).Sum(complex, input.Low, input.High, Lanes, sums);
            return sums;
        }

        double[][] results = [.. Enum.GetValues<InstructionSet>().Select(SumOn)];
        Assert.Single(results.Select(sums => string.Join(' ', sums)).Distinct());
        return results[0];
    }

    /// <param name="factor">Takes a base, a column and a sign.</param>
    private static T PlainSum<T>(int n, Func<int, int, int, T> factor)
        where T : INumberBase<T>
    {
        T sum = T.Zero;
        for (int b = 0; b < Bases; b++)
        {
            T plus = T.One;
            T minus = T.One;
            for (int j = 0; j < n; j++)
            {
                plus *= factor(b, j, 1);
                minus *= factor(b, j, -1);
            }

            sum = plus - minus - sum;
        }

        return sum;
    }

    /// <summary>Random whole column sums, whose factors are at most n as the modular kernel needs.</summary>
    private sealed class Input
    {
        private readonly int width;

        public Input(int n, int partsPerColumn)
        {
            var random = new Random(n);
            double[] Draw(int count) =>
                [.. Enumerable.Range(0, count).Select(_ => (double)random.Next(-n / 2, n / 2 + 1))];

            Size = n;
            width = partsPerColumn * n;
            Low = Draw(width * Pitch);
            High = Draw(width * Bases);
        }

        public int Size { get; }

        public double[] Low { get; }

        public double[] High { get; }

        public double Factor(int b, int column, int lane, int sign) =>
            High[b * width + column] + sign * Low[column * Pitch + lane];
    }
}
