using System.Numerics;
using PermPS.Matrices;
using PermPS.Model;
using PermPS.Numerics;
using PermPS.Plan;
using PermPS.Questions;
using PermPS.Reduce;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Tests;

/// <summary>The methods that need a structure, under checkpoints, threads, time limits and limits.</summary>
public sealed class StructuredRunTests : IDisposable
{
    private static readonly PermanentOptions Exact = new() { Method = PermanentMethod.Exact };

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void An_entry_whose_real_part_is_1_is_no_one()
    {
        const int Size = ExactMethod.SmallestStructured;
        Matrix matrix = MatrixBuilder.From(Size, Size, (i, j) => new Entry(1, i + j == 0 ? 1 : 0));
        Complex expected = (double)Truth.Factorial(Size - 1) * new Complex(Size, 1);
        Assert.InRange(((Complex)matrix.Solve(Exact).Value / expected - 1).Magnitude, 0, 1e-10);
    }

    [Theory]
    [InlineData("ModularPlanar")]
    [InlineData("NearlyFull")]
    public void Shares_of_the_primes_join_into_the_plain_count(string algorithm)
    {
        Matrix matrix = algorithm == "NearlyFull" ? Families.Menage(200) : Families.Grid(48, 48);
        RunSetup Setup() => new() { Threads = 1, Checkpoint = new Checkpoint(scratch.Folder, true) };
        int Units() => Directory.GetFiles(scratch.Folder, "*unit*").Length;

        Solver.RunShare(matrix, Exact, 2, 2, Setup());
        int shared = Units();
        Assert.Equal(matrix.SolveExpecting(algorithm, Exact).Value, Solver.Solve(matrix, Exact, Setup()).Value);
        Assert.InRange(shared, 1, Units() - 1);
    }

    [Fact]
    public void Digits_that_would_take_past_the_time_limit_are_refused()
    {
        PermanentOptions options = Exact with { TimeLimit = 0.2, Force = true };
        Assert.Contains(
            "Time ran out",
            Assert.Throws<RefusalException>(() => Families.Grid(200, 200).Solve(options)).Message
        );
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Draws_are_the_same_on_any_threads(bool isPlanar)
    {
        Matrix matrix = isPlanar ? Families.Grid(24, 24) : Families.Menage(80);
        object[] Drawn(int threads) =>
            [
                .. new Draws(new DistributionSource(matrix, 1, null, new RunSetup { Threads = threads }))
                    .Take(6)
                    .Select(pair => pair.Column),
            ];
        Assert.Equal(Drawn(1), Drawn(3));
    }

    [Theory]
    [InlineData("Nested")]
    [InlineData("NearlyFull")]
    [InlineData("Planar")]
    [InlineData("ModularPlanar")]
    public void A_block_with_limits_is_refused(string algorithm)
    {
        PlainBlock plain = PlainBlock.Whole(Families.Ones(2, 2));
        var limited = new RuledBlock(plain.Matrix, plain.Rows, plain.Columns, RuleSet.Of(plain.Matrix));
        Method method = MethodList.StoredAs(algorithm);
        Assert.True(method.Accepts(plain) && !method.Accepts(limited));
    }
}
