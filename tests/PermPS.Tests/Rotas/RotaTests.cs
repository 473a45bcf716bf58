using PermPS.Matrices;
using PermPS.Model;
using PermPS.Numerics;

namespace PermPS.Tests;

public class RotaTests
{
    private static readonly DateOnly Monday = new(2027, 1, 4);

    [Fact]
    public void A_turn_has_a_column_for_each_role_and_the_last_may_be_short()
    {
        Matrix matrix = new Rota(["Ann", "Bob", "Cy", "Di"], Monday, Monday.AddDays(9))
        {
            Roles = ["Lead", "Help"],
            ShiftDays = 7,
            Staff = [("help", Limit.Exactly(2))],
        }.ToMatrix([]);
        Assert.Equal(["2027-01-04 Lead", "2027-01-04 Help", "2027-01-11 Lead", "2027-01-11 Help"], matrix.ColumnLabels);
        Assert.Equal(["Lead", "Help", "Lead", "Help"], matrix.ColumnTags.Find("Role").Values);
        Assert.Equal(
            ["2027-01-10", "2027-01-10", "2027-01-13", "2027-01-13"],
            matrix.ColumnTags.Find("LastDay").Values
        );
        Assert.Equal(["1", "2", "1", "2"], matrix.Totals.Columns.Select(limit => $"{limit}"));
        Assert.All(matrix.Totals.Rows, total => Assert.Equal(new Limit(1, 2), total));
    }

    /// <summary>
    /// Every way to fill the columns is judged by the matrix's rules, and by the definitions day by day.
    /// </summary>
    [Theory]
    [InlineData(3, 6, 1, 1, 0)]
    [InlineData(3, 6, 1, 1, 1)]
    [InlineData(4, 6, 1, 1, 2)]
    [InlineData(3, 16, 1, 3, 1)]
    [InlineData(4, 11, 1, 2, 2)]
    [InlineData(4, 7, 1, 2, 9)]
    [InlineData(4, 3, 2, 1, 0)]
    [InlineData(5, 15, 2, 7, 1)]
    public void The_rules_allow_just_what_the_definitions_do(int people, int days, int roles, int shiftDays, int rest)
    {
        (int Person, int First, int Last)[] leave =
        [
            (0, -5, 0),
            (1, days - 2, days + 30),
            (2, -9, -1),
            (2, days, days),
        ];
        Matrix matrix = new Rota(Numbers(people), Monday, Monday.AddDays(days - 1))
        {
            Roles = Numbers(roles),
            ShiftDays = shiftDays,
            Rest = rest,
        }.ToMatrix(
            leave.Select(away => new Absence(away.Person, new(Monday.AddDays(away.First), Monday.AddDays(away.Last))))
        );
        var rules = RuleSet.Of(matrix);
        int columns = (days + shiftDays - 1) / shiftDays * roles;
        Assert.Equal(columns, matrix.ColumnCount);

        int valid = 0;
        for (int code = 0; code < Math.Pow(people, columns); code++)
        {
            int[] who = [.. Enumerable.Range(0, columns).Select(j => code / (int)Math.Pow(people, j) % people)];
            bool expected = Enumerable.Range(0, people).All(person => IsFine(person, who));
            Assert.Equal(expected, KeepsRules([.. who.Select((person, j) => matrix.Pattern.Find(person, j))]));
            valid += expected ? 1 : 0;
        }

        Assert.NotEqual(0, valid);

        bool IsFine(int person, int[] who)
        {
            int[] turns = [.. Enumerable.Range(0, columns).Where(j => who[j] == person).Select(j => j / roles)];
            bool worksOnLeave = Enumerable
                .Range(0, days)
                .Where(day => turns.Contains(day / shiftDays))
                .Any(day => leave.Any(away => away.Person == person && away.First <= day && day <= away.Last));
            bool isRested = turns.Zip(turns.Skip(1)).All(pair => pair.Second - pair.First > rest);
            return !worksOnLeave && isRested && Math.Abs(turns.Length - (double)columns / people) < 1;
        }

        bool KeepsRules(int[] entries) =>
            !entries.Contains(-1)
            && Enumerable
                .Range(0, people + columns)
                .SelectMany(rules.RulesOf)
                .All(rule =>
                    rule.Pairs.Count(entries.Contains) is var taken && taken >= rule.Least && taken <= rule.Most
                );
    }

    [Fact]
    public void Rest_is_worded_with_its_days()
    {
        Matrix matrix = new Rota(["Ann", "Bob"], Monday, Monday.AddDays(3)) { Rest = 1 }.ToMatrix([]);
        Rule first = RuleSet.Of(matrix).FurtherRulesOf(0)[0];
        Assert.Equal("Rest: at most 1 from 2027-01-04 to 2027-01-05", RuleText.Of(first));
    }

    [Theory]
    [InlineData("Ann,Bob, ann", "Lead", 1, "-Person has 'ann' more than once")]
    [InlineData("Ann, ", "Lead", 1, "-Person: name 2 is blank")]
    [InlineData("Ann", "Lead,Lead", 1, "-Role has 'Lead' more than once")]
    [InlineData("Ann", "Lead", -1, "-From 2027-01-04 is after -To 2027-01-03")]
    [InlineData("Ann", "Leader,Help", 1, "there is no role 'Lead'. Did you mean 'Leader'?")]
    public void What_makes_no_rota_is_refused(string people, string roles, int days, string expected)
    {
        Matrix Make() =>
            new Rota(people.Split(','), Monday, Monday.AddDays(days))
            {
                Roles = roles.Split(','),
                Staff = [("Lead", Limit.One)],
            }.ToMatrix([]);
        Assert.Contains(expected, Assert.Throws<RefusalException>(Make).Message);
    }

    private static string[] Numbers(int count) => [.. Enumerable.Range(1, count).Select(number => $"{number}")];
}
