using System.Numerics;
using PermPS.Matrices;
using PermPS.Model;
using PermPS.Numerics;
using PermPS.Plan;
using PermPS.Questions;

namespace PermPS.Tests;

public class VerdictTests
{
    private static readonly RuledCase[] Cases = RuledCase.Many(200, _ => 1);

    [Fact]
    public void The_solver_says_yes_or_no_as_the_list_does() =>
        Assert.All(Cases, each => Assert.Equal(each.All.Count > 0, Solved.With(() => Feasibility.Test(each.Matrix))));

    [Fact]
    public void A_conflict_has_no_assignment_and_needs_each_of_its_rules()
    {
        RuledCase[] impossible = Array.FindAll(Cases, each => each.All.Count == 0 && each.Matrix.NonZeroCount <= 12);
        Assert.InRange(impossible.Length, 20, 150);
        Assert.All(impossible, each =>
        {
            var conflict = new Conflict(Solved.Solver, RuleSet.Of(each.Matrix));
            int[][] brokenBySubset =
            [
                .. Solved
                    .Subsets(each.Matrix.NonZeroCount)
                    .Select(subset =>
                        Enumerable
                            .Range(0, conflict.Rules.Length)
                            .Where(k => !Keeps(conflict.Rules[k].Rule, subset))
                            .ToArray()
                    ),
            ];
            Assert.True(conflict.IsSmallest);
            Assert.DoesNotContain(brokenBySubset, broken => broken.Length == 0);
            Assert.Equal(
                conflict.Rules.Length,
                brokenBySubset.Where(broken => broken.Length == 1).DistinctBy(broken => broken[0]).Count()
            );
        });

        static bool Keeps(Rule rule, int[] subset) =>
            rule.Pairs.Select((pair, place) => subset.Contains(pair) ? rule.SizeAt(place) : 0).Sum() is var sum
            && sum >= rule.Least
            && sum <= rule.Most;
    }

    [Fact]
    public void A_conflict_is_told_in_names_and_dates()
    {
        Matrix matrix = Solved.Rota(
            4,
            28,
            rest: 1,
            [.. from person in Enumerable.Range(1, 3) from day in Enumerable.Range(9, 2) select (person, day)]
        );
        MatchingDetail detail = Solved.With(() => Feasibility.Explain(matrix));
        Assert.Equal(
            [
                "row A, Rest: at most 1 from 2027-01-13 to 2027-01-14",
                "column 2027-01-13, Total: exactly 1, with only A allowed",
                "column 2027-01-14, Total: exactly 1, with only A allowed",
            ],
            detail.ConflictingRules
        );
        Assert.All(detail.ConflictingRules, rule => Assert.Contains(rule, detail.Reason));
        Assert.Equal(["A", "2027-01-13", "2027-01-14"], detail.Rows.Concat(detail.Columns));
    }

    /// <summary>Even sizes cannot fill 61 units, so the hosts hold too few. No line and no flow shows it.</summary>
    [Fact]
    public void Where_all_paths_die_the_solver_proves_the_zero()
    {
        Matrix matrix = MatrixBuilder
            .From(100, 20, (i, j) => new Entry((i + j) % 7 == 0 ? 0 : 1))
            .Changed(limiter =>
            {
                limiter.SetTag(
                    Side.Rows,
                    "GB",
                    Enumerable.Range(0, 100).Select(row => $"{8 + 2 * (row % 5) + (row < 5 ? 2 : 0)}")
                );
                limiter.AddRule(
                    new StatedRule(Side.Columns, LimitTable.Parse("0..61")) { Size = "GB", Name = "Memory" }
                );
            });
        PermanentResult result = Solved.With(() => matrix.Solve(PermanentMethod.Auto));
        Assert.Equal(BigInteger.Zero, result.Value);
        Assert.Contains("Memory", Assert.Single(result.Warnings));
    }

    [Fact]
    public void Rules_too_large_for_diagrams_are_still_answered()
    {
        Matrix matrix = Solved
            .Rota(4, 200, rest: 0)
            .Changed(limiter => limiter.AddRule(new StatedRule(Side.Rows, LimitTable.Parse("0..30")) { Within = 60 }));
        Assert.True(Solved.With(() => Feasibility.Test(matrix)));
        Assert.Equal(200, Solved.Best(matrix)[0].Length);
    }

    [Fact]
    public void Ctrl_C_reaches_the_solver()
    {
        using var pressed = new CancellationTokenSource();
        CancellationToken stopOfSolver = default;
        var solver = new FakeSolver(
            (program, stop) =>
            {
                stopOfSolver = stop;
                pressed.Cancel();
                return FakeSolver.UntilStopped(null).Solve(program, stop);
            }
        );
        Matrix rota = Solved.Rota(3, 6, rest: 1);
        Assert.Throws<OperationCanceledException>(() =>
            Solved.With(() => BestAssignments.Of(rota, 1, new() { Cancellation = pressed.Token }).First(), solver)
        );
        Assert.True(stopOfSolver.IsCancellationRequested);
    }

    [Fact]
    public void Running_out_of_time_is_an_error_and_not_a_no()
    {
        Matrix rota = Solved.Rota(3, 6, rest: 1);
        bool Test() => new SearchTime(rota, 0.2, new(), "Testing").OrRefuse(() => Feasibility.Test(rota));
        Assert.Contains(
            "-TimeLimit",
            Assert.Throws<RefusalException>(() => Solved.With(Test, FakeSolver.UntilStopped(null))).Message
        );
    }

    /// <summary>A market split problem of this size takes any known search far longer than the test waits.</summary>
    [Fact]
    public void The_solver_ends_when_it_is_stopped_or_its_effort_is_spent()
    {
        var random = new Random(1);
        long[][] rows =
        [
            .. Enumerable
                .Range(0, 8)
                .Select(_ => Enumerable.Range(0, 70).Select(_ => (long)random.Next(100)).ToArray()),
        ];
        var hard = new ZeroOneProgram(
            70,
            [
                .. rows.Select(row => new Linear([.. Enumerable.Range(0, 70)], row)
                {
                    Least = row.Sum() / 2,
                    Most = row.Sum() / 2,
                }),
            ]
        );
        using var soon = new CancellationTokenSource(200);
        Assert.False(Solved.Solver.Solve(hard, soon.Token).IsProven);
        Assert.False(Solved.Solver.Solve(hard, new CancellationToken(canceled: true)).IsProven);
        Assert.False(Solved.Solver.Solve(hard with { Effort = 0.01 }, CancellationToken.None).IsProven);
    }
}
