using System.Numerics;
using CsCheck;
using PermPS.Kernels;
using PermPS.Matrices;
using PermPS.Methods.ZeroTerms;
using PermPS.Model;
using PermPS.Questions;
using PermPS.Reduce;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Tests;

public class ZeroTermsTests
{
    private const string Name = "ZeroTerms";

    private static readonly ZeroTermsMethod Method = new();
    private static readonly PermanentOptions Exact = new() { Method = PermanentMethod.Exact, Seed = 1 };
    private static readonly Matrix HalfFull = Families.Random(26, 26, 338, 1);

    [Fact]
    public void It_agrees_with_the_definition() =>
        Patterns(largest: 18)
            .Holds(count: 30, assert: a => Assert.Equal(Truth.Permanent(a.Map(x => (long)x)), Of(a.ToMatrix())));

    [Fact]
    public void It_agrees_with_modular_Glynn() =>
        Patterns(largest: 24)
            .Holds(count: 150, assert: a => Assert.Equal(a.ToMatrix().Solve("ModularGlynn").Value, Of(a.ToMatrix())));

    /// <summary>Without samples the roots lie in the middle. With them they spread, and factors are largest.</summary>
    [Theory]
    [InlineData(16, 16)]
    [InlineData(33, 33)]
    [InlineData(56, 56)]
    [InlineData(64, 64)]
    [InlineData(3, 64)]
    [InlineData(40, 64)]
    public void All_ones_overflow_nothing(int rows, int columns)
    {
        BigInteger expected = Truth.Factorial(columns) / Truth.Factorial(columns - rows);
        Assert.Equal(expected, Of(Families.Ones(rows, columns), samples: 0));
        Assert.Equal(expected, Of(Families.Ones(rows, columns), samples: 4096));
    }

    [Theory]
    [InlineData(41)]
    [InlineData(57)]
    [InlineData(64)]
    public void Large_blocks_of_few_kinds_of_rows_agree_with_modular_Glynn(int n)
    {
        double[,] kinds = Make.Random(3, n, fill: 0.8, seed: n);
        Matrix matrix = Make.Array(n, n, (i, j) => i % 3 == j % 3 ? 1 : kinds[i % 3, j]).ToMatrix();
        Assert.Equal(matrix.Solve("ModularGlynn").Value, Of(matrix));
    }

    [Fact]
    public void Known_counts_are_right()
    {
        Assert.Equal(Truth.Derangements(27), Of(Families.Derangements(27)));
        Assert.Equal(Truth.Menage(26), Of(Families.Menage(26)));
        Assert.Equal(12_988_816, Of(Families.Grid(8, 8)));
    }

    /// <summary>Whole ranges of batches are skipped here, across the ends of units.</summary>
    [Theory]
    [InlineData(36, 170)]
    [InlineData(44, 190)]
    public void Sparse_blocks_agree_with_row_by_row(int n, int ones)
    {
        Matrix matrix = Families.Random(n, n, ones, 1);
        Assert.Equal(matrix.Solve("IntegerRowByRow").Value, Of(matrix, units: 1000));
    }

    [Fact]
    public void Units_have_the_same_outcomes_in_any_order_and_on_any_set() =>
        Patterns(largest: 22)
            .Holds(count: 20, assert: a =>
            {
                BlockPlan forwards = Plan(a.ToMatrix(), units: 7);
                double[][] expected = [.. Enumerable.Range(0, 7).Select(unit => forwards.Run(unit, Context()))];
                Assert.Equal(Of(a.ToMatrix(), units: 1), forwards.Combine(expected).Integer);
                foreach (InstructionSet set in Enum.GetValues<InstructionSet>())
                {
                    BlockPlan other = Plan(a.ToMatrix(), units: 7, set: set);
                    Assert.All([5, 0, 6, 2, 4, 1, 3], unit => Assert.Equal(expected[unit], other.Run(unit, Context())));
                }
            });

    [Fact]
    public void Shares_of_a_checkpoint_add_up()
    {
        using var scratch = new Scratch();
        Matrix matrix = Families.Random(28, 28, 600, 1);
        RunSetup Setup() => new() { Threads = 2, Checkpoint = new Checkpoint(scratch.Folder, seedIsGiven: true) };
        int Stored() => Directory.GetFiles(scratch.Folder, "*unit*").Length;

        Solver.RunShare(matrix, Exact, 2, 3, Setup());
        int shared = Stored();

        Assert.Equal(Of(matrix), Solver.Solve(matrix, Exact, Setup()).Value);
        Assert.InRange(shared, 1, Stored() - 1);
        Assert.Contains(Name, File.ReadAllText(scratch.PathOf("permps-plan.json")));
    }

    /// <summary>
    /// The units of one sum fit those of no other, so this fails when the layout or the roots change. The stored
    /// files must never be written again.
    /// </summary>
    [Theory]
    [InlineData("square", 30, 30, 270)]
    [InlineData("wide", 25, 28, 400)]
    public void A_stored_checkpoint_is_finished(string name, int rows, int columns, int ones)
    {
        using var scratch = new Scratch();
        string stored = Path.Combine(AppContext.BaseDirectory, $"../../../../tests/stored/checkpoint-1/zeros-{name}");
        Array.ForEach(Directory.GetFiles(stored), file => File.Copy(file, scratch.PathOf(Path.GetFileName(file))));
        Matrix matrix = Families.Random(rows, columns, ones, 1);
        List<string> said = [];
        var setup = new RunSetup
        {
            Checkpoint = new Checkpoint(scratch.Folder, seedIsGiven: false),
            Listener = new(Verbose: said.Add, Warning: said.Add),
        };

        Assert.Equal(Of(matrix), Solver.Solve(matrix, Exact, setup).Value);
        Assert.StartsWith("The checkpoint holds 1 finished", Assert.Single(said));
    }

    [Theory]
    [InlineData(PermanentMethod.Auto)]
    [InlineData(PermanentMethod.Exact)]
    public void The_planner_finds_it_and_names_it(PermanentMethod method)
    {
        Assert.Contains($"exact by {Name}", Choice(HalfFull, method));
        Assert.Contains($"exact by {Name}", Choice(Families.Random(22, 27, 400, 1), method));
    }

    [Fact]
    public void Tiny_narrow_and_repeated_blocks_get_no_quote()
    {
        Matrix band = Make.Array(40, 40, (i, j) => Math.Abs(i - j) <= 3 ? 1 : 0).ToMatrix();
        Matrix repeated = Make.Array(26, 26, (i, j) => HalfFull[i % 5, j]).ToMatrix();
        Matrix[] matrices = [Families.Random(17, 17, 200, 1), Families.Random(6, 40, 150, 1), band, repeated];

        Assert.All(matrices, matrix => Assert.Null(Method.Quote(TaskOf(matrix))));
        Assert.Contains("exact by ModularGlynn", Choice(matrices[0]));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(-1)]
    [InlineData(0.5)]
    public void One_other_entry_keeps_it_out(double entry)
    {
        double[,] a = Make.Random(21, 21, fill: 0.6, seed: 1);
        BigInteger with = Of(a.ToMatrix());
        a[20, 20] = 0;
        BigInteger without = Of(a.ToMatrix());
        a[20, 20] = entry;

        // The permanent is linear in each entry.
        double expected = (double)without + entry * (double)(with - without);
        Assert.False(Method.Accepts(PlainBlock.Whole(a.ToMatrix())));
        Assert.Equal(Math.Log(expected), a.ToMatrix().Solve(PermanentMethod.Exact).LogValue, 1e-10);
    }

    [Fact]
    public void Imaginary_parts_limits_and_too_many_columns_keep_it_out()
    {
        PlainBlock plain = PlainBlock.Whole(HalfFull);
        var limited = new RuledBlock(plain.Matrix, plain.Rows, plain.Columns, RuleSet.Of(plain.Matrix));
        Matrix complex = Make.Array(20, 20, (i, j) => new Complex(1, i + j == 0 ? 1 : 0)).ToMatrix();

        Assert.True(Method.Accepts(plain));
        Assert.False(Method.Accepts(limited));
        Assert.False(Method.Accepts(PlainBlock.Whole(complex)));
        Assert.False(Method.Accepts(PlainBlock.Whole(Families.Ones(20, 65))));
    }

    /// <summary>Square, wide or tall, of any fill, and often with equal rows or columns.</summary>
    private static Gen<int[,]> Patterns(int largest) =>
        Gen.Select(Gen.Int[ZeroTermsKernel.BatchRows, largest], Gen.Int[0, 1 << 30], (n, seed) =>
        {
            var random = new Random(seed);
            int rows = random.Next(2) == 0 ? n : n - random.Next(8);
            int kinds = random.Next(2) == 0 ? n : random.Next(2, n);
            double fill = 0.2 + 0.85 * random.NextDouble();
            double[,] pool = Make.Random(n, n, fill, seed);
            int Entry(int i, int j) => i % kinds == j % kinds ? 1 : (int)pool[i % kinds, j];
            return random.Next(2) == 0 ? Make.Array(rows, n, Entry) : Make.Array(n, rows, (j, i) => Entry(i, j));
        });

    private static WorkContext Context() => new(new RunSetup { Threads = 1 });

    /// <summary>The whole matrix as one block, even where it would split.</summary>
    private static BlockTask TaskOf(Matrix matrix, InstructionSet? set = null) =>
        new(PlainBlock.Whole(matrix), Exact, Key: default, Risk: 0, set ?? Processor.Best);

    private static BlockPlan Plan(Matrix matrix, int units, int samples = 256, InstructionSet? set = null) =>
        Method.Build(TaskOf(matrix, set), new Recipe(Name, units) { Width = samples }, Context());

    private static BigInteger Of(Matrix matrix, int units = 3, int samples = 256)
    {
        BlockPlan plan = Plan(matrix, units, samples);
        WorkContext context = Context();
        return plan.Combine([.. Enumerable.Range(0, units).Select(unit => plan.Run(unit, context))]).Integer!.Value;
    }

    private static string Choice(Matrix matrix, PermanentMethod method = PermanentMethod.Exact)
    {
        List<string> said = [];
        matrix.Solve(method, setup: new RunSetup { Listener = new(Verbose: said.Add) });
        return Assert.Single(said, line => line.StartsWith("Block", StringComparison.Ordinal));
    }
}
