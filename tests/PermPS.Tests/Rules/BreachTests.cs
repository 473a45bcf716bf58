using System.Globalization;
using PermPS.Matrices;
using PermPS.Questions;

namespace PermPS.Tests;

/// <summary>
/// The truth here is worked out from dates and sizes directly, for every set of pairs of a small table.
/// </summary>
public class BreachTests
{
    private const int People = 2;
    private const int Shifts = 5;
    private const int Cases = 30;

    [Fact]
    public void Breaches_of_seeded_rules_are_those_of_the_definition()
    {
        HashSet<string> kinds = [];
        int valid = 0;
        for (int seed = 0; seed < Cases; seed++)
        {
            var rota = new Rota(new Random(seed));
            foreach ((int Row, int Column)[] pairs in Subsets(People, Shifts))
            {
                List<MatchingBreach> found = Check(rota.Matrix, pairs);
                Assert.Equal(rota.Faults(pairs).Distinct().Order(), found.Select(Key).Distinct().Order());
                kinds.UnionWith(found.Select(breach => breach.Rule));
                valid += found.Count == 0 ? 1 : 0;
            }
        }

        Assert.Equal(["Allowed", "Hours", "Required", "Rest", "Total", "Weekly"], kinds.Order());
        Assert.True(valid > Cases, $"Only {valid} sets of pairs were valid.");
    }

    [Fact]
    public void Without_rules_the_sets_with_no_breach_are_the_permanent()
    {
        Matrix matrix = Make.Random(3, 4, fill: 0.6, seed: 3).ToMatrix();
        int valid = Subsets(3, 4).Count(pairs => Check(matrix, pairs).Count == 0);
        Assert.Equal($"{matrix.Solve(PermanentMethod.Exact).Value}", $"{valid}");
    }

    [Fact]
    public void Only_the_largest_sets_pass_where_those_are_asked()
    {
        double[,] allowed =
        {
            { 1, 1, 0 },
            { 1, 0, 0 },
            { 1, 0, 0 },
        };
        var limiter = new Limiter(allowed.ToMatrix());
        limiter.KeepLargest();
        Matrix matrix = limiter.ToMatrix();
        Assert.Equal(
            [
                [(0, 1), (1, 0)],
                [(0, 1), (2, 0)],
            ],
            Subsets(3, 3).Where(pairs => Check(matrix, pairs).Count == 0)
        );
        Assert.Equal("Largest", Assert.Single(Check(matrix, [(0, 0)])).Rule);
    }

    [Fact]
    public void Within_one_group_a_pair_counts_from_either_end()
    {
        var limiter = new Limiter(Families.Ones(4, 4));
        limiter.MakeMutual();
        Matrix group = limiter.ToMatrix();

        // Each of the 3 pairings has two pairs, and each of those is listed from one end, the other, or both.
        Assert.Equal(3 * 3 * 3, Subsets(4, 4).Count(pairs => Check(group, pairs).Count == 0));
        Assert.Equal("Once", Assert.Single(Check(group, [(1, 0), (1, 0), (2, 3)])).Rule);
    }

    private static List<MatchingBreach> Check(Matrix matrix, (int Row, int Column)[] pairs) =>
        Breaches.Of([new GivenPairs(matrix, pairs)]);

    private static IEnumerable<(int Row, int Column)[]> Subsets(int rows, int columns) =>
        from set in Enumerable.Range(0, 1 << (rows * columns))
        select Enumerable
            .Range(0, rows * columns)
            .Where(cell => (set >> cell & 1) == 1)
            .Select(cell => (cell / columns, cell % columns))
            .ToArray();

    private static string Key(MatchingBreach breach) =>
        Key(breach.Rule, breach.Row, breach.Column, breach.Partners, breach.Count, breach.Least, breach.Most);

    private static string Key(
        string rule,
        object row,
        object column,
        IEnumerable<object> partners,
        params decimal[] sums
    ) => $"{rule}|{row}|{column}|{string.Join(',', partners)}|{string.Join(',', sums.Select(sum => (double)sum))}";

    private sealed class Rota
    {
        private readonly DateOnly[] dates;
        private readonly decimal[] hours;
        private readonly bool[,] allowed;
        private readonly (int Row, int Column)[] required;
        private readonly Limit perPerson;
        private readonly Limit perShift;
        private readonly Limit weekly;
        private readonly int window;
        private readonly decimal mostHours;

        public Rota(Random random)
        {
            DateOnly date = new DateOnly(2027, 1, 4).AddDays(random.Next(7));
            dates = [.. Enumerable.Range(0, Shifts).Select(_ => date = date.AddDays(random.Next(4)))];
            hours = [.. dates.Select(_ => random.Next(1, 20) / 4m)];
            allowed = Make.Array(People, Shifts, (_, _) => random.Next(6) > 0);
            required = random.Next(3) == 0 ? [(random.Next(People), random.Next(Shifts))] : [];
            perPerson = new Limit(random.Next(2), random.Next(2, 5));
            perShift = new Limit(random.Next(4) == 0 ? 1 : 0, random.Next(1, 3));
            weekly = new Limit(random.Next(3) == 0 ? 1 : 0, random.Next(1, 4));
            window = random.Next(1, 5);
            mostHours = random.Next(30, 100) / 10m;

            Matrix table = allowed.Map(isAllowed => isAllowed ? 1.0 : 0).ToMatrix();
            var limiter = new Limiter(table.Label(null, [.. Enumerable.Range(0, Shifts).Select(Label)]));
            limiter.SetPerRow([("*", perPerson)]);
            limiter.SetPerColumn([("*", perShift)]);
            limiter.Require(required);
            limiter.SetTag(Side.Columns, "Hours", hours.Select(each => each.ToString(CultureInfo.InvariantCulture)));
            limiter.AddRule(Stated("Weekly", $"{weekly}") with { By = ["Week"] });
            limiter.AddRule(Stated("Rest", "0..1") with { Within = window });
            limiter.AddRule(Stated("Hours", $"0..{TagValues.Text(mostHours)}") with { Size = "Hours" });
            Matrix = limiter.ToMatrix();
        }

        public Matrix Matrix { get; }

        public IEnumerable<string> Faults((int Row, int Column)[] pairs) =>
            [
                .. pairs
                    .Where(pair => !allowed[pair.Row, pair.Column])
                    .Select(pair => Key("Allowed", pair.Row + 1, Label(pair.Column), [Label(pair.Column)], 1, 0, 0)),
                .. required
                    .Except(pairs)
                    .Select(pair => Key("Required", pair.Row + 1, Label(pair.Column), [], 0, 1, 1)),
                .. Enumerable.Range(0, Shifts).SelectMany(shift => OfShift(shift, pairs)),
                .. Enumerable.Range(0, People).SelectMany(person => OfPerson(person, pairs)),
            ];

        private static StatedRule Stated(string name, string limit) =>
            new(Side.Rows, LimitTable.Parse(limit)) { Name = name };

        private string Label(int shift) => $"{DateText.Of(dates[shift])} s{shift}";

        private IEnumerable<string> OfShift(int shift, (int Row, int Column)[] pairs)
        {
            object[] staff = [.. pairs.Where(pair => pair.Column == shift).Select(pair => pair.Row + 1)];
            return perShift.Holds(staff.Length)
                ? []
                : [Key("Total", null, Label(shift), staff, staff.Length, perShift.Least, perShift.Most)];
        }

        private List<string> OfPerson(int person, (int Row, int Column)[] pairs)
        {
            List<string> faults = [];
            Hold("Total", _ => true, _ => 1, perPerson.Least, perPerson.Most);
            Hold("Hours", _ => true, shift => hours[shift], 0, mostHours);
            foreach (int week in dates.Select(Week).Distinct())
            {
                Hold("Weekly", date => Week(date) == week, _ => 1, weekly.Least, weekly.Most);
            }

            for (
                DateOnly first = dates[0];
                first == dates[0] || first.AddDays(window - 1) <= dates[^1];
                first = first.AddDays(1)
            )
            {
                Hold("Rest", date => date >= first && date < first.AddDays(window), _ => 1, 0, 1);
            }

            return faults;

            static int Week(DateOnly date) => ISOWeek.GetWeekOfYear(date.ToDateTime(default));

            void Hold(string rule, Func<DateOnly, bool> counts, Func<int, decimal> size, decimal least, decimal most)
            {
                int[] own =
                [
                    .. pairs
                        .Where(pair => pair.Row == person && counts(dates[pair.Column]))
                        .Select(pair => pair.Column),
                ];
                decimal sum = own.Sum(size);
                if (sum < least || sum > most)
                {
                    faults.Add(Key(rule, person + 1, null, own.Select(Label), sum, least, most));
                }
            }
        }
    }
}
