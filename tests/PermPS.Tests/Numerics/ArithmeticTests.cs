using System.Numerics;
using System.Runtime.Intrinsics;
using PermPS.Numerics;

namespace PermPS.Tests;

public class ArithmeticTests
{
    /// <summary>Stored work units hold residues modulo these.</summary>
    [Fact]
    public void The_primes_are_those_that_a_power_of_two_confirms()
    {
        long[] expected =
        [
            .. Enumerable
                .Range(0, 2000)
                .Select(k => (1L << 50) - 1 - 4 * k)
                .Where(candidate => BigInteger.ModPow(2, candidate - 1, candidate).IsOne),
        ];
        Assert.Equal(expected, Primes.Largest(expected.Length));
    }

    [Fact]
    public void Lanes_agree_with_long_integers_up_to_the_largest_residues()
    {
        long[] primes = Primes.Largest(PrimeLanes.Count);
        var lanes = new PrimeLanes(primes);
        var random = new Random(1);
        long Residue() => (2 * random.Next(2) - 1) * (primes[^1] - 1 - random.NextInt64(1L << random.Next(50)));
        for (int turn = 0; turn < 5000; turn++)
        {
            long[] x = [Residue(), Residue(), Residue()];
            Vector256<double> product = lanes.Multiply(PrimeLanes.Small(x[0]), PrimeLanes.Small(x[1]));
            Vector256<double> sum = lanes.MultiplyAdd(product, PrimeLanes.Small(x[1]), PrimeLanes.Small(x[2]));
            Assert.All(primes, (prime, lane) =>
            {
                Assert.InRange(product[lane], 1 - prime, prime - 1);
                Assert.Equal(0, ((BigInteger)x[0] * x[1] * x[1] + x[2] - (long)sum[lane]) % prime);
            });
        }
    }

    [Fact]
    public void Double_doubles_have_the_bits_that_they_claim() =>
        AssertBits(new DoubleDoubles(), (DoubleDouble x) =>
            Dyadic.Of(new WideComplex(new WideNumber(x.High, x.Exponent), 0))
            + Dyadic.Of(new WideComplex(new WideNumber(x.Low, x.Exponent), 0))
        );

    [Fact]
    public void Long_floats_have_the_bits_that_they_claim() =>
        AssertBits(new LongFloats(200), (LongFloat x) => new Dyadic(x.Digits, 0, x.Exponent));

    private static void AssertBits<T>(IFloatingArithmetic<T> arithmetic, Func<T, Dyadic> exactly)
        where T : struct
    {
        var random = new Random(1);
        var minus = new Dyadic(-1, 0, 0);
        for (int turn = 0; turn < 3000; turn++)
        {
            T[] x = [Number(), Number(), Number()];
            Dyadic product = exactly(x[0]) * exactly(x[1]);
            Dyadic error = product + exactly(x[2]) + minus * exactly(arithmetic.MultiplyAdd(x[0], x[1], x[2]));
            AssertSmall(error, product.Rounded.Magnitude + exactly(x[2]).Rounded.Magnitude);
            AssertSmall(exactly(x[0]) * exactly(arithmetic.Reciprocal(x[0])) + minus, 1);
        }

        // A reciprocal fills all the bits.
        T Number() =>
            arithmetic.Reciprocal(
                arithmetic.Of(new WideNumber(random.NextDouble() - 0.5, random.Next(1 << random.Next(10))))
            );

        void AssertSmall(Dyadic error, WideNumber size) =>
            Assert.True(error.Rounded.Magnitude <= size.Shift(-arithmetic.Bits));
    }
}
