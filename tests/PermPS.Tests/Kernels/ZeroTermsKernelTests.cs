using System.Numerics;
using PermPS.Kernels;
using static PermPS.Kernels.ZeroTermsKernel;

namespace PermPS.Tests;

public class ZeroTermsKernelTests
{
    private const int Terms = 1 << BatchRows;

    /// <summary>Every specialised size, and all that are left to the general kernel.</summary>
    public static TheoryData<int> Sizes => [.. Enumerable.Range(BatchRows, MostColumns - BatchRows + 1)];

    /// <summary>Most terms are zero. Large factors in the other columns make the parts narrow.</summary>
    [Theory]
    [MemberData(nameof(Sizes))]
    public void Sums_match_a_plain_loop(int n)
    {
        var random = new Random(n);
        ushort[] columns = RandomColumns(n, random);
        int WithZeros(ushort column) => -(BitOperations.PopCount(column) + random.Next(2)) / 2;
        int Large() => random.Next(2) == 0 ? -LargestFactor : LargestFactor - BatchRows;

        int[] small = Array.ConvertAll(columns, WithZeros);
        int[] mixed = [.. small.Select((offset, j) => j % 2 == 0 ? offset : Large())];
        AssertSum(columns, small, PlainSum(columns, small));
        AssertSum(columns, mixed, PlainSum(columns, mixed));
    }

    /// <summary>
    /// No term is zero and the factors are as large as they may be: for parts of twelve columns, just past that, and
    /// for parts of eight.
    /// </summary>
    [Theory]
    [MemberData(nameof(Sizes))]
    public void The_largest_factors_overflow_nothing(int n)
    {
        ushort[] columns = [.. Enumerable.Repeat(ushort.MaxValue, n)];
        foreach (int offset in new[] { 1, -17, -18, -19, -LargestFactor, LargestFactor - BatchRows })
        {
            BigInteger OfSize(int size) =>
                BigInteger.Pow(-1, size) * Truth.Choose(BatchRows, size) * BigInteger.Pow(offset + size, n);

            BigInteger expected = Enumerable.Range(0, BatchRows + 1).Select(OfSize).Aggregate(BigInteger.Add);
            AssertSum(columns, [.. Enumerable.Repeat(offset, n)], expected);
        }
    }

    [Fact]
    public void A_batch_without_terms_adds_nothing()
    {
        ushort[] columns = [0, .. RandomColumns(23, new Random(1))];
        int[] offsets = [0, .. Enumerable.Repeat(1, 23)];
        AssertSum(columns, offsets, (0, 0));
    }

    [Fact]
    public void Columns_out_of_order_are_refused()
    {
        ushort[] columns = [.. Enumerable.Reverse(RandomColumns(24, new Random(1)))];
        Assert.Throws<ArgumentException>(() => new ZeroTermsKernel(InstructionSet.Portable, columns));
    }

    private static ushort[] RandomColumns(int n, Random random) =>
        [.. Enumerable.Range(0, n).Select(_ => (ushort)random.Next(Terms)).OrderBy(Level)];

    private static void AssertSum(ushort[] columns, int[] offsets, (BigInteger Sum, int Terms) expected)
    {
        AssertSum(columns, offsets, expected.Sum);
        Assert.All(Enum.GetValues<InstructionSet>(), set =>
            Assert.Equal(expected.Terms, new ZeroTermsKernel(set, columns).Count(Padded(offsets)).Terms)
        );
    }

    private static void AssertSum(ushort[] columns, int[] offsets, BigInteger expected)
    {
        foreach (InstructionSet set in Enum.GetValues<InstructionSet>())
        {
            var kernel = new ZeroTermsKernel(set, columns);
            var limbs = new Int128[kernel.Limbs];
            kernel.Add(Padded(offsets), limbs);
            BigInteger sum = limbs.Select((limb, k) => (BigInteger)limb << (k * LimbBits)).Aggregate(BigInteger.Add);
            Assert.Equal((set, expected), (set, sum));
        }
    }

    private static int[] Padded(int[] offsets) => [.. offsets, .. new int[MostColumns - offsets.Length]];

    /// <returns>The sum, and how many terms are not zero.</returns>
    private static (BigInteger Sum, int Terms) PlainSum(ushort[] columns, int[] offsets)
    {
        BigInteger sum = 0;
        int count = 0;
        int[] factors = new int[columns.Length];
        for (uint subset = 0; subset < Terms; subset++)
        {
            for (int j = 0; j < columns.Length; j++)
            {
                factors[j] = offsets[j] + BitOperations.PopCount(subset & columns[j]);
            }

            if (!factors.Contains(0))
            {
                BigInteger sign = BitOperations.PopCount(subset) % 2 == 0 ? 1 : -1;
                sum += factors.Aggregate(sign, (product, factor) => product * factor);
                count++;
            }
        }

        return (sum, count);
    }
}
