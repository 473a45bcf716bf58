using PermPS.Matrices;
using PermPS.Model;
using PermPS.Numerics;
using PermPS.Plan;
using PermPS.Questions;

namespace PermPS.Tests;

public class RepairTests
{
    private static readonly RuledCase[] Cases = Array.FindAll(RuledCase.Many(120, random => random.Next(1, 7)), each =>
        each.All.Count > 0
    );

    [Theory]
    [InlineData(true, true)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(false, false)]
    public void It_keeps_the_most_and_is_then_the_heaviest(bool isRuled, bool hasCosts)
    {
        var random = new Random(1);
        Assert.All(Cases.Where(each => isRuled || !each.Matrix.Limits.Mutual), each =>
        {
            Matrix matrix = isRuled ? each.Matrix : each.Matrix.WithOnly([]);
            matrix = hasCosts ? Solved.WithCosts(matrix, weight => weight % 3 / 2) : matrix;
            (int, int)[] given =
            [
                .. Make.Array(matrix.RowCount, matrix.ColumnCount, (i, j) => (i, j))
                    .Cast<(int, int)>()
                    .Where(_ => random.Next(3) == 0),
            ];
            RepairedPair[] pairs = Solved.Repair(matrix, given, seed: random.Next(2) == 0 ? null : 5).Pairs();
            AssertBest(matrix, given, isRuled ? each.All : Solved.All(matrix), pairs, addsFewest: hasCosts);
        });
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void After_a_past_that_kept_the_rules_the_whole_keeps_them(int rest)
    {
        const int Today = 2;
        var random = new Random(2);
        Matrix published = Solved.Rota(3, 5, rest);
        List<int[]> drafts = Solved.All(published);
        int refused = 0;
        for (int trial = 0; trial < 24; trial++)
        {
            (int Row, int Column)[] given =
            [
                .. drafts[random.Next(drafts.Count)].Select(entry => (entry / 5, entry % 5)),
            ];
            Matrix matrix = Solved.Rota(
                3,
                5,
                rest,
                [.. Enumerable.Range(0, 4).Select(_ => (random.Next(3), random.Next(Today, 5)))]
            );
            int[] past =
            [
                .. given.Where(pair => pair.Column < Today).Select(pair => matrix.Pattern.Find(pair.Row, pair.Column)),
            ];
            List<int[]> all = Solved.All(matrix).FindAll(entries => past.All(entries.Contains));
            RepairedPair[] Run() => Solved.Repair(matrix, given, Solved.Monday.AddDays(Today)).Pairs();
            if (all.Count > 0)
            {
                AssertBest(matrix, given, all, Run(), addsFewest: true);
                continue;
            }

            refused++;
            Assert.StartsWith("The days before 2027-01-06 stay", Assert.Throws<RefusalException>(Run).Message);
        }

        Assert.InRange(refused, 1, 16);
    }

    [Fact]
    public void The_past_stays_where_it_broke_rules_and_counts_for_rest_and_totals()
    {
        // A worked three days running, one of them on leave, and has had all of a share of 3.
        Matrix matrix = Solved.Rota(4, 12, rest: 1, (0, 1));
        Assert.Equal("AAABCBCDBDCD", Spelled(Solved.Repair(matrix, Pairs("AAABBBCDBDCA"), Solved.Monday.AddDays(4))));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_total_that_the_past_has_passed_goes_no_higher_and_leaves_others_short(bool isRuled)
    {
        Matrix matrix = Solved.Rota(3, 6, rest: 0);
        List<string> warnings = [];
        Repair repair = Solved.Repair(
            isRuled ? matrix.ForSolver() : matrix,
            Pairs("AAAABB"),
            Solved.Monday.AddDays(3),
            warnings: warnings
        );
        Assert.Equal("AAACBB", Spelled(repair));
        Assert.Contains("row 'C' is 1 short of 'Total'", Assert.Single(warnings));
    }

    /// <summary>Any past at all: the flow and the solver must fall equally short, and keep equally much.</summary>
    [Fact]
    public void A_flow_repairs_a_broken_past_as_the_solver_does()
    {
        var random = new Random(3);
        Matrix matrix = Solved.Rota(4, 10, rest: 0, (1, 7), (2, 8));
        for (int trial = 0; trial < 40; trial++)
        {
            (int, int)[] given = Pairs(
                string.Concat(
                    Enumerable.Range(0, 10).Select(day => (day < 2 ? "ABCD" : "AABCD-")[random.Next(day < 2 ? 4 : 6)])
                )
            );
            (int Short, int Kept)? Score(Matrix asked)
            {
                try
                {
                    RepairedPair[] pairs = Solved.Repair(asked, given, Solved.Monday.AddDays(6)).Pairs();
                    return (
                        Enumerable.Range(0, 4).Sum(row => Math.Max(0, 2 - pairs.Count(pair => pair.RowIndex == row))),
                        pairs.Count(pair => !pair.IsNew)
                    );
                }
                catch (RefusalException)
                {
                    return null;
                }
            }

            Assert.NotNull(Score(matrix));
            Assert.Equal(Score(matrix.ForSolver()), Score(matrix));
        }
    }

    [Fact]
    public void Gaps_are_filled_and_listed_as_changes()
    {
        Matrix matrix = Solved.Rota(3, 6, rest: 2);
        Repair repair = Solved.Repair(matrix, Pairs("ABCB"));
        Assert.Equal("ABCABC", Spelled(repair));
        Assert.Equal(
            ["2027-01-07: B to A", "2027-01-08: nobody to B", "2027-01-09: nobody to C"],
            repair.Changes().Select(change => $"{change}")
        );
    }

    [Fact]
    public void Days_may_be_rows_but_there_must_be_days()
    {
        Matrix byRow = Families.Ones(2, 2).Label(["2027-01-04", "2027-01-05"], ["A", "B"]);
        Assert.Equal(
            [(0, 1), (1, 0)],
            Solved.Cells(Solved.Repair(byRow, [(0, 1), (1, 1)], Solved.Monday.AddDays(1)).Pairs())
        );
        Assert.Contains(
            "needs rows or columns that are days",
            Assert.Throws<RefusalException>(() => Solved.Repair(Families.Ones(2, 2), [], Solved.Monday)).Message
        );
    }

    /// <summary>A letter for the person of each day, or a dash for nobody.</summary>
    private static (int, int)[] Pairs(string days) =>
        [.. days.Select((person, day) => (Row: person - 'A', day)).Where(pair => pair.Row >= 0)];

    private static string Spelled(Repair repair) =>
        string.Concat(repair.Pairs().OrderBy(pair => pair.ColumnIndex).Select(pair => pair.Row));

    private static void AssertBest(
        Matrix matrix,
        (int, int)[] given,
        List<int[]> all,
        RepairedPair[] pairs,
        bool addsFewest
    )
    {
        PairGraph graph = RuleSet.Of(matrix).Graph;
        int[] wanted =
        [
            .. given
                .Select(pair => matrix.Pattern.Find(pair.Item1, pair.Item2))
                .Where(entry => entry >= 0)
                .Select(graph.PairOf),
        ];
        (int, double, int) Merit(int[] entries) =>
            (
                entries.Count(wanted.Contains),
                Math.Round(matrix.LogWeight(entries), 9),
                addsFewest ? -entries.Length : 0
            );

        int[] found = Solved.Entries(matrix, pairs);
        Assert.Contains(found, all);
        Assert.Equal(all.Max(Merit), Merit(found));
        Assert.All(pairs, pair => Assert.True(pair.IsOptimal));
    }
}
