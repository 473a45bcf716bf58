using System.Globalization;
using PermPS.Matrices;

namespace PermPS.Tests;

/// <summary>
/// Three people, some shuffled shifts and one random rule. It says what the rule means straight from the definitions,
/// and shares no code with the engine.
/// </summary>
internal sealed class StatedCase
{
    private const int PeopleCount = 3;

    private readonly Random random;
    private readonly Shift[] shifts;
    private readonly bool[,] allowed;
    private readonly int[] room;
    private readonly bool isDated;
    private readonly int staff;
    private readonly string limit;
    private readonly string by;
    private readonly string among;
    private readonly int? within;
    private readonly bool hasSizes;
    private readonly int[] obeying;

    public StatedCase(int seed)
    {
        random = new Random(seed);
        Side = Pick(Side.Rows, Side.Columns);
        isDated = Pick(true, true, false);
        staff = Pick(1, 2);

        // The days span a new year, whose first days are in the last week of the old one.
        Shift NewShift(int number) =>
            new(number, new DateTime(2026, 12, 24).AddDays(random.Next(20)), Pick("a", "b"), Pick(0m, 0.1m, 0.25m, 2m));
        shifts = [.. Enumerable.Range(0, random.Next(1, 14)).Select(NewShift)];
        shifts[0] = shifts[0] with { Zone = "a" };
        allowed = new bool[PeopleCount, shifts.Length];
        room = [random.Next(4), random.Next(4), random.Next(4)];
        limit = Pick("0..1", "1..2", "0..Room", "Even", "Prorated");
        by = isDated ? Pick(null, "Zone", "Week", "Month", "Weekday") : Pick(null, "Zone");
        among = isDated ? Pick(null, "Zone", "Weekend", "labels") : Pick(null, "Zone", "labels");
        within = Pick<int?>(null, null, 1, 2, 5, 30);
        hasSizes = Pick(true, false);
        obeying = Pick<int[]>([0, 1, 2], [0, 2]);
        Matrix = State();
    }

    /// <summary>Where the people are.</summary>
    public Side Side { get; }

    public Matrix Matrix { get; }

    public static string Text(int person, IEnumerable<(int Shift, decimal Size)> terms, decimal least, decimal most)
    {
        string sum = string.Join(" + ", terms.Order().Select(term => $"{term.Size:0.00} s{term.Shift}"));
        return $"{person}: {least:0.00} <= {sum} <= {most:0.00}";
    }

    /// <param name="overAllPairs">True also counts the pairs that are not allowed.</param>
    public SortedSet<string> Inequalities(bool overAllPairs)
    {
        SortedSet<string> all = [];
        foreach (Shift[] scope in Groups().SelectMany(Runs).Select(run => Array.FindAll(run, Counts)))
        {
            foreach (int person in obeying)
            {
                (decimal least, decimal most) = Limit(person, scope);
                Shift[] open = Array.FindAll(scope, shift => overAllPairs || allowed[person, shift.Number]);
                if (open.Length > 0 || least > 0)
                {
                    all.Add(Text(person, open.Select(shift => (shift.Number, SizeOf(shift))), least, most));
                }
            }
        }

        return all;
    }

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private decimal SizeOf(Shift shift) => hasSizes ? shift.Hours : 1;

    private bool Counts(Shift shift) =>
        among switch
        {
            "Zone" => shift.Zone == "a",
            "Weekend" => shift.Day.DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday,
            "labels" => shift.Number is 0 or 2 or 3 or 4,
            _ => true,
        };

    private IEnumerable<Shift[]> Groups()
    {
        object Key(Shift shift) =>
            by switch
            {
                "Zone" => shift.Zone,
                "Week" => shift.Day.AddDays(-(((int)shift.Day.DayOfWeek + 6) % 7)),
                "Month" => shift.Day.Month,
                _ => shift.Day.DayOfWeek,
            };
        return by is null
            ? [shifts]
            : shifts.GroupBy(Key).Where(group => group.Any(Counts)).Select(group => group.ToArray());
    }

    private IEnumerable<Shift[]> Runs(Shift[] group)
    {
        DateTime first = group.Min(shift => shift.Day);
        int Place(Shift shift) => isDated ? (shift.Day - first).Days : Array.IndexOf(group, shift);
        int length = group.Max(Place) + 1;
        if (within is not { } run || run > length)
        {
            return [group];
        }

        return Enumerable
            .Range(0, length - run + 1)
            .Select(start => Array.FindAll(group, shift => Place(shift) >= start && Place(shift) < start + run));
    }

    private (decimal Least, decimal Most) Limit(int person, Shift[] scope)
    {
        int Part(int anyone) => limit == "Even" ? 1 : scope.Count(shift => allowed[anyone, shift.Number]);
        decimal share = Part(person) == 0 ? 0 : staff * scope.Sum(SizeOf) * Part(person) / obeying.Sum(Part);
        return limit switch
        {
            "0..1" => (0, 1),
            "1..2" => (1, 2),
            "0..Room" => (0, room[person]),
            _ => (Math.Floor(share), Math.Ceiling(share)),
        };
    }

    /// <summary>The rule comes before the forbidden pairs and the staff that its shares depend on.</summary>
    private Matrix State()
    {
        string[] people = ["Ann", "Bob", "Cy"];
        string[] labels = Array.ConvertAll(shifts, shift =>
            (isDated ? $"{shift.Day:yyyy-MM-dd} " : "") + $"s{shift.Number}"
        );
        var limiter = new Limiter(
            Side == Side.Rows
                ? Families.Ones(PeopleCount, shifts.Length).Label(people, labels)
                : Families.Ones(shifts.Length, PeopleCount).Label(labels, people)
        );
        limiter.SetTag(Side, "Room", room.Select(most => $"{most}"));
        limiter.SetTag(Side.Other(), "Zone", shifts.Select(shift => shift.Zone));
        limiter.SetTag(
            Side.Other(),
            "Hours",
            shifts.Select(shift => shift.Hours.ToString(CultureInfo.InvariantCulture))
        );
        limiter.AddRule(
            new StatedRule(Side, LimitTable.Parse(limit))
            {
                By = by is null ? [] : [by],
                Among = among switch
                {
                    "Zone" => Selection.OfTag("zone", "A"),
                    "Weekend" => Selection.OfTag("Weekend", "true"),
                    "labels" => Selection.OfLabels(labels[0], "*s[02-4]"),
                    _ => null,
                },
                Within = within,
                Size = hasSizes ? "Hours" : null,
                For = obeying.Length == PeopleCount ? null : Selection.OfLabels("Ann", "C?"),
            }
        );

        limiter = new Limiter(limiter.ToMatrix());
        limiter.SetTotals(Side.Other(), LimitTable.Parse($"{staff}"));
        foreach (
            (int person, int shift) in Enumerable
                .Range(0, PeopleCount)
                .SelectMany(_ => shifts, (person, shift) => (person, shift.Number))
        )
        {
            allowed[person, shift] = Pick(true, true, false);
            limiter.Forbid(allowed[person, shift] ? [] : [Side == Side.Rows ? (person, shift) : (shift, person)]);
        }

        return limiter.ToMatrix();
    }

    private sealed record Shift(int Number, DateTime Day, string Zone, decimal Hours);
}
