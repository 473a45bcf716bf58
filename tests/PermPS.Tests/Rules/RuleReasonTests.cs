using System.Numerics;
using PermPS.Matrices;
using PermPS.Numerics;
using PermPS.Questions;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Tests;

/// <summary>What users are told when rules leave nothing, or too much.</summary>
public class RuleReasonTests
{
    private static readonly StatedRule Rest = new(Side.Rows, LimitTable.Parse("0..1")) { Within = 2, Name = "Rest" };
    private static readonly StatedRule Loose = new(Side.Rows, LimitTable.Parse("0..4")) { Within = 5, Name = "Loose" };

    [Fact]
    public void A_line_that_cannot_keep_its_rules_is_named_with_just_those()
    {
        string reason = Reason(Ruled(Families.Ones(2, 7), "0..7", "0..1", Rest, Loose, Row1Needs(5)));
        Assert.Contains("row 1 cannot keep these rules together", reason);
        Assert.Contains("Rest: at most 1", reason);
        Assert.Contains("Five: exactly 5", reason);
        Assert.DoesNotContain("Loose", reason);
    }

    [Fact]
    public void A_shortage_names_the_rule_that_takes_the_room()
    {
        string reason = Reason(Ruled(Families.Ones(3, 8), "0..8", "2", Loose, Rest));
        Assert.Contains("need 16 pairs", reason);
        Assert.Contains("room for 12 under the rule 'Rest'", reason);
    }

    [Fact]
    public void An_odd_group_is_told_of_Largest_and_then_one_sits_out()
    {
        var limiter = new Limiter(Families.Ones(9, 9));
        limiter.MakeMutual();
        Assert.Contains("Add -Largest", Reason(limiter.ToMatrix()));
        limiter.KeepLargest();
        Assert.Equal(new BigInteger(9 * 7 * 5 * 3), limiter.ToMatrix().Solve(PermanentMethod.Auto).Value);
    }

    /// <summary>A and B each take two of C, D and E. Those then fall short by 0, 1 or 2, in several ways.</summary>
    [Fact]
    public void The_swarm_counts_the_largest_pairings_where_members_fall_short_by_several()
    {
        var limiter = new Limiter(Make.Array(5, 5, (i, j) => i < 2 != j < 2 ? 1 : 0).ToMatrix());
        limiter.SetTotals(Side.Rows, LimitTable.Parse("2"));
        limiter.MakeMutual();
        limiter.KeepLargest();
        Statistics.AssertUnbiased(
            Math.Log(3 * 3),
            Enumerable.Range(1, 30).Select(seed => limiter.ToMatrix().Solve(PermanentMethod.Guided, 100, seed))
        );
    }

    /// <summary>
    /// The truncated icosahedron: a corner for each arc of the icosahedron, beside its reverse and two turns.
    /// </summary>
    [Fact]
    public void Buckminsterfullerene_has_12500_pairings()
    {
        double golden = (1 + Math.Sqrt(5)) / 2;
        Vector3[] points =
        [
            .. from a in new[] { -1f, 1 }
            from b in new[] { -(float)golden, (float)golden }
            from point in new Vector3[] { new(0, a, b), new(a, b, 0), new(b, 0, a) }
            select point,
        ];
        bool AreNear(Vector3 p, Vector3 q) => Math.Abs(Vector3.Distance(p, q) - 2) < 0.01;
        (Vector3 From, Vector3 To)[] arcs = [.. from p in points from q in points where AreNear(p, q) select (p, q)];
        var limiter = new Limiter(
            Make.Array(60, 60, (i, j) =>
                    arcs[i] == (arcs[j].To, arcs[j].From)
                    || (arcs[i].From == arcs[j].From && AreNear(arcs[i].To, arcs[j].To))
                        ? 1
                        : 0
                )
                .ToMatrix()
        );
        limiter.MakeMutual();
        Assert.Equal(new BigInteger(12500), limiter.ToMatrix().Solve(PermanentMethod.Auto).Value);
        Statistics.AssertUnbiased(
            Math.Log(12500),
            Enumerable.Range(1, 30).Select(seed => limiter.ToMatrix().Solve(PermanentMethod.Guided, 100, seed))
        );
    }

    /// <summary>Even sizes cannot fill 61 units, so the hosts hold 20 too few. No line and no flow shows it.</summary>
    [Fact]
    public void Paths_that_all_die_are_no_count_of_zero()
    {
        var limiter = new Limiter(MatrixBuilder.From(100, 20, (i, j) => new Entry((i + j) % 7 == 0 ? 0 : 1)));
        limiter.SetTag(
            Side.Rows,
            "GB",
            [.. Enumerable.Range(0, 100).Select(row => $"{8 + 2 * (row % 5) + (row < 5 ? 2 : 0)}")]
        );
        limiter.AddRule(new StatedRule(Side.Columns, LimitTable.Parse("0..61")) { Size = "GB" });
        Assert.Throws<NoneFoundException>(() => limiter.ToMatrix().Solve(PermanentMethod.Auto));
    }

    [Fact]
    public void Rules_whose_states_multiply_are_refused_by_name()
    {
        StatedRule wide = Rest with { Limit = LimitTable.Parse("0..30"), Within = 60, Name = "Wide" };
        string message = Assert
            .Throws<RefusalException>(() =>
                new Decomposition(
                    Ruled(
                        Families.Ones(4, 200),
                        "50",
                        "1",
                        Rest with
                        {
                            Limit = LimitTable.Parse("0..2"),
                            Within = 3,
                        },
                        wide
                    )
                )
            )
            .Message;
        Assert.Contains(
            "For row 1 the states of these multiply: 'Wide' (very many states), the total (51 states), 'Rest'",
            message
        );
    }

    private static StatedRule Row1Needs(int count) =>
        new(Side.Rows, LimitTable.Parse($"{count}")) { For = Selection.OfLabels("1"), Name = "Five" };

    private static string Reason(Matrix matrix) => Feasibility.Explain(matrix, new Decomposition(matrix)).Reason;

    private static Matrix Ruled(Matrix matrix, string perRow, string perColumn, params StatedRule[] rules)
    {
        var limiter = new Limiter(matrix);
        limiter.SetTotals(Side.Rows, LimitTable.Parse(perRow));
        limiter.SetTotals(Side.Columns, LimitTable.Parse(perColumn));
        Array.ForEach(rules, limiter.AddRule);
        return limiter.ToMatrix();
    }
}
