using System.Text;
using PermPS.Bounds;
using PermPS.Formats;
using PermPS.Matrices;
using PermPS.Numerics;
using PermPS.Questions;
using PermPS.Reduce;
using PermPS.Report;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Tests;

public class StoppingTests
{
    /// <summary>
    /// Some ten bare passes over the entries of these matrices, and at most a few hundredths of a second. Work that
    /// keeps to it here still stops within a second on matrices with tens of times the entries.
    /// </summary>
    private const long MostStepsBetweenPulses = 2_000_000;

    /// <summary>Enough to get past the pilots, after which a run only repeats itself.</summary>
    private const long StepsInAll = 400_000_000;

    private const int SparseRows = 40_000;

    /// <summary>A limit that had passed, with its grace, before the work began.</summary>
    private static readonly PermanentOptions TooLate = new() { TimeLimit = -1 };

    private static RunSetup OneThread => new() { Threads = 1 };

    public static TheoryData<string> Shapes => ["sparse", "small blocks", "dense", "wide", "grid", "limits", "ranges"];

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Counting_pulses_in_every_phase(string shape) => AssertPulses(Count, shape);

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Explaining_bounding_and_ranking_pulse(string shape) => AssertPulses(ExplainBoundAndRank, shape);

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Probabilities_and_draws_pulse(string shape)
    {
        AssertPulses(FindProbabilities, shape);
        AssertPulses(Draw, shape);
    }

    [Theory]
    [InlineData("sparse")]
    [InlineData("dense")]
    public void Writing_and_reading_pulse(string shape) => AssertPulses(WriteAndRead, shape);

    [Theory]
    [InlineData(".gz")]
    [InlineData(".npz")]
    public void Unpacking_pulses(string extension) => AssertPulses(ReadPacked, extension);

    [Theory]
    [InlineData("sparse")]
    [InlineData("dense")]
    public void Reporting_pulses(string shape) => AssertPulses(WriteReport, shape);

    [Fact]
    public void Making_pulses() => AssertPulses(MakeFamilies, "");

    [Fact]
    public void A_loop_that_does_not_pulse_is_found() =>
        Assert.Contains(
            nameof(Pattern.ColumnLengths),
            LoopCounter.FindOverruns(LoopWithoutPulse, "dense", MostStepsBetweenPulses, StepsInAll)
        );

    [Fact]
    public void Without_time_to_split_a_large_matrix_there_is_a_refusal()
    {
        Matrix matrix = Shape("limits");
        Assert.Contains("-TimeLimit", Assert.Throws<RefusalException>(() => matrix.Solve(TooLate)).Message);
    }

    [Fact]
    public void Without_time_for_the_bounds_rough_ones_stand_in()
    {
        var problem = new Plan.Problem(Families.Ones(200, 200), TooLate, Kernels.Processor.Best);
        Answer answer = new Combine.Tally(new Job(problem, [null]), isHurried: true).Answer;
        Assert.Contains("rough", answer.Doubt);
        Assert.Equal(0, answer.Bounds.Value.Lower.Log, 1e-6);
        Assert.Equal(200 * Math.Log(200), answer.Bounds.Value.Upper.Log, 1e-6);
    }

    [Fact]
    public void Rough_bounds_hold_the_sum_over_all_assignments()
    {
        foreach (LimitedCase known in LimitedCase.Many(300, LimitedCase.Positive).Where(known => known.Total > 0))
        {
            Interval[] blocks = [.. new Decomposition(known.Matrix).Blocks.Select(RoughBounds.Of)];
            Assert.InRange(
                Math.Log(known.Total),
                blocks.Sum(bounds => bounds.Lower.Log),
                blocks.Sum(bounds => bounds.Upper.Log)
            );
        }
    }

    private static void AssertPulses(Action<string> work, string shape)
    {
        string overruns = LoopCounter.FindOverruns(work, shape, MostStepsBetweenPulses, StepsInAll);
        Assert.True(overruns == "", overruns);
    }

    private static void Count(string shape) =>
        Solver.Solve(Shape(shape), new PermanentOptions { Force = true }, OneThread);

    private static void ExplainBoundAndRank(string shape)
    {
        Matrix matrix = Shape(shape);
        Feasibility.Explain(matrix, new Decomposition(matrix));
        Assert.Equal(2, BestAssignments.Of(matrix, 2, OneThread).Count());
        Bounding.Of(matrix, OneThread);
    }

    private static void FindProbabilities(string shape) =>
        Probabilities.Of(new DistributionSource(Shape(shape), 1, null, OneThread), Probabilities.DefaultStandardError);

    private static void Draw(string shape) =>
        new Draws(new DistributionSource(Shape(shape), 1, null, OneThread)).Take(2);

    private static void WriteAndRead(string shape)
    {
        Matrix matrix = Shape(shape);
        MatrixFile.Read(Encoding.UTF8.GetBytes(matrix.MatrixMarket), ".mtx", new ReadOptions());
        if (shape == "dense")
        {
            string table = MatrixWriter.Delimited(matrix, ',');
            MatrixFile.Read(Encoding.UTF8.GetBytes(table), ".csv", new ReadOptions());
            string json = $"[[{table.Trim().ReplaceLineEndings("],[")}]]";
            MatrixFile.Read(Encoding.UTF8.GetBytes(json), ".json", new ReadOptions());
        }
    }

    /// <summary>Mostly zeros, so that there are more cells than steps may pass without a pulse.</summary>
    private static void ReadPacked(string extension)
    {
        const int Side = 1500;
        byte[] cells = [.. Enumerable.Range(0, Side * Side).Select(k => (byte)(k % (Side + 1) == 0 ? 1 : 0))];
        byte[] bytes =
            extension == ".gz"
                ? PackedTests.Gzip(string.Join('\n', cells.Chunk(Side).Select(row => string.Join(',', row))))
                : PackedTests.Zip([("diagonal", FormatTests.Npy("|i1", $"{Side}, {Side}", false, cells))]);
        MatrixFile.Read(bytes, extension, new ReadOptions());
    }

    private static void WriteReport(string shape)
    {
        Matrix matrix = Shape(shape);
        IEnumerable<MatchingProbability> shares = matrix
            .Pattern.Entries()
            .Pulsing()
            .Select(pair => new MatchingProbability(matrix, pair.Row, pair.Column) { Probability = 0.5 });
        HtmlReport.Of("Report", [matrix, .. shares, .. BestAssignments.Of(matrix, 1, OneThread).Single()]);
    }

    private static void MakeFamilies(string unused)
    {
        Families.Derangements(1000);
        Families.Grid(600, 600);
        Families.Regular(100_000, 5, seed: 1);
        Families.Random(1000, 1000, ones: 500_000, seed: 1);
    }

    private static void LoopWithoutPulse(string shape)
    {
        Pattern pattern = Shape(shape).Pattern;
        Pulse.Now();
        for (long steps = 0; steps <= MostStepsBetweenPulses; steps += pattern.Count)
        {
            pattern.ColumnLengths();
        }
    }

    /// <summary>Each has from 90,000 to 200,000 entries.</summary>
    private static Matrix Shape(string shape) =>
        shape switch
        {
            "sparse" => Weighted(Families.Regular(SparseRows, 5, seed: 1).Pattern),
            "small blocks" => Weighted(
                Pattern.AlongDiagonal([.. Enumerable.Repeat(Families.Ones(3, 3).Pattern, SparseRows / 3)])
            ),
            "dense" => Weighted(Families.Ones(400, 400).Pattern),
            "wide" => Weighted(Families.Ones(30, 3000).Pattern),
            "grid" => Families.Grid(300, 300),
            "limits" => LimitsTests.WithTotals(HalfFull(), Limit.Exactly(160), Limit.Exactly(160)),
            _ => LimitsTests.WithTotals(Weighted(HalfFull().Pattern), new Limit(2, 5), new Limit(3, 4)),
        };

    private static Matrix HalfFull() => Families.Random(600, 600, ones: 180_000, seed: 1);

    private static Matrix Weighted(Pattern pattern)
    {
        var random = new Random(1);
        return new Matrix(pattern, Array.ConvertAll(pattern.Column, _ => Math.Exp(-5 * random.NextDouble())));
    }
}
