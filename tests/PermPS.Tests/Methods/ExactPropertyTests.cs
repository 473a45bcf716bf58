using System.Numerics;
using CsCheck;

namespace PermPS.Tests;

public class ExactPropertyTests
{
    /// <summary>Any shape, fill, sign and length of entries, often with equal rows and columns.</summary>
    private static readonly Gen<BigInteger[,]> Integers = Gen.Select(
        Gen.Int[1, 16],
        Gen.Int[-3, 3],
        Gen.Int[0, 1 << 30],
        (rows, extra, seed) =>
        {
            var random = new Random(seed);
            int columns = Math.Clamp(rows + (random.Next(2) == 0 ? 0 : extra), 1, 16),
                digits = new[] { 0, 0, 1, 4, 14, 40 }[random.Next(6)],
                kinds = random.Next(2) == 0 ? 16 : random.Next(2, 9);
            (double fill, bool signed, bool both) = (
                0.25 + random.NextDouble(),
                random.Next(2) == 0,
                random.Next(2) == 0
            );
            BigInteger[,] pool = Make.Array(16, 16, (_, _) =>
                random.NextDouble() > fill
                    ? 0
                    : (signed && random.Next(2) == 0 ? -1 : 1)
                        * (1 + BigInteger.Pow(10, digits) * random.Next(1000) / 1000)
            );
            return Make.Array(rows, columns, (i, j) => pool[i % kinds, both ? j % kinds : j]);
        }
    );

    private static readonly Gen<BigInteger[,]> Squares = Integers.Where(a => a.GetLength(0) == a.GetLength(1));

    [Fact]
    public void Every_integer_method_agrees_with_the_definition() =>
        Integers.Holds(a =>
        {
            BigInteger truth = Truth.Permanent(a);
            Assert.Equal(
                (truth, truth, truth),
                (Of(a), a.ToMatrix().Solve("ModularGlynn").Value, a.ToMatrix().Solve("IntegerRowByRow").Value)
            );
        });

    /// <summary>Dividing by 7 rounds each entry, and the truth stays known exactly.</summary>
    [Fact]
    public void The_rounding_error_holds_the_truth() =>
        Integers.Holds(a =>
        {
            int size = Math.Min(a.GetLength(0), a.GetLength(1));
            WideNumber truth = (WideNumber)Truth.Permanent(a) / (WideNumber)BigInteger.Pow(7, size);
            Matrix matrix = a.Map(entry => (double)entry / 7).ToMatrix();
            foreach (
                PermanentResult result in new[] { "Glynn", "RowByRow" }.Select(algorithm => matrix.Solve(algorithm))
            )
            {
                Assert.Equal(truth, result.Interval.Clamp(truth));
                Assert.True(!matrix.IsNonNegative || result.RelativeError < 1e-10);
            }
        });

    [Fact]
    public void Complex_methods_agree_with_the_definition() => Integers.Holds(count: 80, assert: integers =>
        {
            Complex[,] a = integers.Map(entry =>
                entry == 0 ? 0 : Complex.FromPolarCoordinates(1 + (int)(entry % 5) / 9.0, (int)(entry % 17))
            );
            double scale = Truth.Permanent(a.Map(entry => entry.Magnitude));
            Complex truth = Truth.Permanent(a);
            Assert.All(
                new[] { "Glynn", "RowByRow" }.Select(algorithm => a.ToMatrix().Solve(algorithm).Answer),
                answer =>
                    Assert.InRange(
                        (new Complex((double)answer.Value, (double)answer.Imaginary) - truth).Magnitude,
                        0,
                        (double)answer.Radius + 1e-14 * scale
                    )
            );
        });

    [Fact]
    public void Wild_magnitudes_keep_ten_digits() =>
        Gen.Select(Gen.Int[2, 12], Gen.Int[0, 2], Gen.Int[0, 1 << 30])
            .Holds(shape =>
            {
                double[,] a = Make.Random(shape.Item1, shape.Item1 + shape.Item2, 0.7, shape.Item3, decades: 40);
                Assert.All(new[] { "Glynn", "RowByRow" }, algorithm =>
                    Assert.Equal(Math.Log(Truth.Permanent(a)), a.ToMatrix().Solve(algorithm).LogValue, 1e-10)
                );
            });

    [Fact]
    public void Permuting_and_transposing_change_nothing() =>
        Integers.Holds(a =>
        {
            (int m, int n) = (a.GetLength(0), a.GetLength(1));
            Assert.Equal(Of(a), Of(Make.Array(n, m, (j, i) => a[(17 * i + 3) % m, n - 1 - j])));
        });

    [Fact]
    public void Scaling_a_row_and_a_column_scales_the_permanent() =>
        Squares.Holds(a =>
            Assert.Equal(
                -21 * Of(a),
                Of(Make.Array(a.GetLength(0), a.GetLength(0), (i, j) => a[i, j] * (i == 0 ? 3 : 1) * (j == 0 ? -7 : 1)))
            )
        );

    [Fact]
    public void Triangular_blocks_multiply() =>
        Gen.Select(Squares, Squares)
            .Holds(count: 60, assert: pair =>
            {
                (BigInteger[,] a, BigInteger[,] b) = pair;
                int k = a.GetLength(0),
                    n = k + b.GetLength(0);
                Assert.Equal(Of(a) * Of(b), Of(Make.Array(n, n, (i, j) => i < k ? (j < k ? a[i, j] : i - j)
                            : j < k ? 0
                            : b[i - k, j - k])));
            });

    [Fact]
    public void Laplace_expansion_holds() => Squares.Holds(count: 60, assert: a =>
        {
            int n = a.GetLength(0);
            Assert.Equal(
                Of(a),
                Enumerable
                    .Range(0, n)
                    .Aggregate(BigInteger.Zero, (sum, c) =>
                        sum + a[0, c] * Of(Make.Array(n - 1, n - 1, (i, j) => a[i + 1, j < c ? j : j + 1]))
                    )
            );
        });

    private static BigInteger Of(BigInteger[,] a) => (BigInteger)a.ToMatrix().Solve(PermanentMethod.Exact).Value;
}
