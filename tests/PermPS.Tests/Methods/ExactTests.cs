using System.Globalization;
using System.Numerics;
using PermPS.Kernels;
using PermPS.Matrices;
using PermPS.Numerics;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Tests;

public class ExactTests
{
    private const PermanentMethod Exact = PermanentMethod.Exact;
    private const string RowByRow = "IntegerRowByRow";

    [Theory]
    [InlineData("cases")]
    [InlineData("matrices")]
    public void Every_known_value_within_reach_is_met(string folder) => Assert.All(Shared.Cases(folder), known =>
        {
            PermanentResult result = known.Read().Solve(PermanentMethod.Auto);
            Assert.True(result is { IsExact: true, IsReliable: true });
            Assert.Equal(known.Log, result.LogValue, 1e-9);
            if (BigInteger.TryParse(known.Value, out BigInteger integer))
            {
                Assert.Equal(integer, result.Value);
            }
            else if (known.Value != "")
            {
                Assert.Equal(
                    1,
                    (double)result.Answer.Value / double.Parse(known.Value, CultureInfo.InvariantCulture),
                    1e-10
                );
            }
        });

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0, 3)]
    [InlineData(3, 0)]
    public void An_empty_matrix_has_one_matching(int rows, int columns) =>
        Assert.All(Enum.GetValues<PermanentMethod>(), method =>
            Assert.Equal(BigInteger.One, Families.Ones(rows, columns).Solve(method).Value)
        );

    [Fact]
    public void Closed_forms_keep_every_digit()
    {
        Assert.Equal(Truth.Derangements(24), Families.Derangements(24).Solve("ModularGlynn").Value);
        Assert.Equal(Truth.Menage(23), Families.Menage(23).Solve(Exact).Value);
        Assert.Equal(Truth.Factorial(300), Families.Ones(300, 300).Solve(RowByRow).Value);
        Assert.Equal(Truth.Factorial(1000) / Truth.Factorial(960), Families.Ones(1000, 40).Solve(RowByRow).Value);
        Assert.Equal(Truth.LogTilings(12, 30), Families.Grid(12, 30).Solve(RowByRow).LogValue, 1e-10);
        Assert.Equal(
            BigInteger.Pow(2, 199),
            Make.Array(200, 200, (i, j) => j <= i + 1 ? 1 : 0).ToMatrix().Solve(RowByRow).Value
        );
    }

    [Fact]
    public void A_band_of_ten_thousand_rows_is_a_Fibonacci_number()
    {
        const int N = 10_000;
        var band = new MatrixBuilder();
        (BigInteger fibonacci, BigInteger before) = (1, 0);
        int[] shuffled = [.. Enumerable.Range(0, N).OrderBy(i => i * 7919 % N)];
        for (int i = 0; i < N; i++)
        {
            (fibonacci, before) = (fibonacci + before, fibonacci);
            for (int j = Math.Max(0, i - 1); j <= Math.Min(N - 1, i + 1); j++)
            {
                band.Add(shuffled[i], j, new Entry(1));
            }
        }

        Assert.Equal(fibonacci, band.Build(N, N).Solve(PermanentMethod.Auto).Value);
    }

    /// <summary>
    /// Two matchings of equal weight, one of which falls behind by far more than a double's range on the way.
    /// </summary>
    [Theory]
    [InlineData("RowByRow")]
    [InlineData("Planar")]
    public void A_long_cycle_loses_neither_matching(string algorithm)
    {
        const int N = 6000;
        var cycle = new MatrixBuilder();
        for (int i = 0; i < N; i++)
        {
            cycle.Add(i, i, new Entry(i < N / 2 ? 1 : 0.75));
            cycle.Add(i, (i + 1) % N, new Entry(i < N / 2 ? 0.75 : 1));
        }

        Assert.Equal(Math.Log(2) + N / 2 * Math.Log(0.75), cycle.Build(N, N).Solve(algorithm).LogValue, 1e-10);
    }

    /// <summary>
    /// A matrix of rank one has the permanent n! times its factors, and no two of its rows are equal.
    /// </summary>
    [Fact]
    public void A_badly_scaled_dense_matrix_keeps_ten_digits()
    {
        const int N = 28;
        var random = new Random(1);
        double[] factors = [.. Enumerable.Range(0, 2 * N).Select(_ => Math.Pow(10, 140 * (random.NextDouble() - 0.8)))];
        PermanentResult result = Make.Array(N, N, (i, j) => factors[i] * factors[N + j]).ToMatrix().Solve(Exact);
        double error = Math.Abs(
            (double)(
                result.Answer.Value
                / factors.Aggregate((WideNumber)Truth.Factorial(N), (product, factor) => product * factor)
            ) - 1
        );
        Assert.InRange(result.RelativeError, error, 1e-10);
    }

    [Theory]
    [InlineData(175, 88)]
    [InlineData(88, 88)]
    [InlineData(100, 31)]
    public void Photons_through_a_beam_splitter_keep_their_digits(int inFirst, int outFirst)
    {
        const int N = 175;
        double half = Math.Sqrt(0.5);
        PermanentResult result = Make.Array(N, N, (i, j) =>
                i < inFirst == j < outFirst ? new Complex(0.6 * half, 0) : new Complex(0, 0.8 * half)
            )
            .ToMatrix()
            .Solve(PermanentMethod.Auto);

        // With k photons staying in the first mode, inFirst + outFirst - 2k are reflected, each with the amplitude 4i
        // against 3.
        BigInteger sum = Enumerable
            .Range(0, N + 1)
            .Where(k => Truth.Choose(inFirst, k) * Truth.Choose(N - inFirst, outFirst - k) > 0)
            .Aggregate(BigInteger.Zero, (total, k) =>
                total
                + (k % 2 == 0 ? 1 : -1)
                    * Truth.Choose(inFirst, k)
                    * Truth.Choose(N - inFirst, outFirst - k)
                    * BigInteger.Pow(4, inFirst + outFirst - 2 * k)
                    * BigInteger.Pow(3, N - inFirst - outFirst + 2 * k)
            );
        Assert.Equal(
            BigInteger.Log(BigInteger.Abs(sum) * Truth.Factorial(outFirst) * Truth.Factorial(N - outFirst))
                + N * Math.Log(half / 5),
            result.LogValue,
            1e-10
        );
        Assert.True(result is { IsReliable: true, RelativeError: < 1e-9 });
    }

    [Theory]
    [InlineData("Glynn")]
    [InlineData("RowByRow")]
    internal void Cancellation_that_eats_the_digits_is_reported(string algorithm)
    {
        PermanentResult result = new[,]
        {
            { 0.1, 0.2 },
            { 0.3, -0.6 },
        }.ToMatrix().Solve(algorithm);
        Assert.Contains("cancel", Assert.Single(result.Warnings));
        Assert.True((double)result.Lower <= 0 && (double)result.Upper is >= 0 and < 1e-13);
    }

    /// <summary>
    /// The last corner cancels exactly, 1 + i i, and what is left lies far below the rounding of the terms.
    /// </summary>
    [Fact]
    public void Terms_that_cancel_exactly_do_not_hide_the_error()
    {
        PermanentResult result = Make.Array(20, 20, (i, j) => i == j ? Complex.One
                : Math.Abs(i - j) > 1 ? 0
                : i + j == 37 ? Complex.ImaginaryOne
                : 1e-9)
            .ToMatrix()
            .Solve(Exact);
        Assert.True(result.Allows(new WideComplex(1e-18, 0)) && !result.IsReliable);
    }

    [Fact]
    public void Threads_and_instruction_sets_give_the_same_bits()
    {
        var random = new Random(1);
        Matrix matrix = Make.Array(21, 21, (_, _) => new Complex(random.NextDouble() - 0.5, random.NextDouble()))
            .ToMatrix();
        Assert.Single(
            Enum.GetValues<InstructionSet>()
                .Select(set =>
                    matrix.Solve(Exact, setup: new RunSetup { InstructionSet = set, Threads = 1 + (int)set }).Value
                )
                .Distinct()
        );
    }

    [Fact]
    public void A_hopeless_matrix_is_refused_unless_forced()
    {
        Matrix matrix = Families.Random(53, 53, 1700, 1);
        Assert.Contains("days", Assert.Throws<RefusalException>(() => matrix.Solve(Exact)).Message);
        Assert.Contains(
            "Time ran out",
            Assert
                .Throws<RefusalException>(() =>
                    matrix.Solve(
                        new PermanentOptions
                        {
                            Method = Exact,
                            Force = true,
                            TimeLimit = 0.3,
                        }
                    )
                )
                .Message
        );
    }
}
