using PermPS.Matrices;

namespace PermPS.Benchmarks;

/// <summary>Rotas, placements and pairings that are just small enough for an exact count.</summary>
internal static class RuledFamilies
{
    private static readonly DateOnly Monday = new(2027, 1, 4);

    public static Family[] All() =>
        [
            new("rules: 5 people, 21 days, rest, weeks and weekends", Rota(people: 5, days: 21, roles: [], away: 0.1)),
            new("rules: 6 people, 10 days, two roles", Rota(people: 6, days: 10, ["Primary", "Secondary"], away: 0.1)),
            new("rules: 6 equal people, 56 days", Rota(people: 6, days: 56, roles: [], away: 0)),
            new("rules: 14 services, 6 hosts, 75% full", Placement(fullness: 0.75)),
            new("rules: 14 services, 6 hosts, 95% full", Placement(fullness: 0.95)),
            new("rules: 20 members in pairs, weights", Pairing(members: 20, largest: false)),
            new("rules: 17 members, one sits out", Pairing(members: 17, largest: true)),
        ];

    /// <param name="away">The share of pairs that leave forbids.</param>
    private static Matrix Rota(int people, int days, string[] roles, double away)
    {
        var random = new Random(days);
        IEnumerable<string> names = Enumerable.Range(1, people).Select(person => $"p{person}");
        Matrix rota = new Rota(names, Monday, Monday.AddDays(days - 1)) { Roles = roles, Rest = 1 }.ToMatrix([]);
        var limiter = new Limiter(rota);
        limiter.Forbid([
            .. rota.Pattern.Entries().Where(_ => random.NextDouble() < away).Select(entry => (entry.Row, entry.Column)),
        ]);
        limiter.AddRule(new StatedRule(Side.Rows, LimitTable.Parse("0..3")) { By = ["Week"] });
        limiter.AddRule(
            new StatedRule(Side.Rows, LimitTable.Parse("Even")) { Among = Selection.OfTag("Weekend", "True") }
        );
        return limiter.ToMatrix();
    }

    /// <summary>Two replicas each, in different zones.</summary>
    private static Matrix Placement(double fullness)
    {
        const int Services = 14;
        const int Hosts = 6;
        int[] sizes = [.. Enumerable.Range(0, Services).Select(service => 1 + service % 4)];
        var limiter = new Limiter(Families.Random(Services, Hosts, 74, 1));
        limiter.SetTag(Side.Rows, "GB", sizes.Select(size => $"{size}"));
        limiter.SetTag(Side.Columns, "Zone", Enumerable.Range(0, Hosts).Select(host => $"{host / 2}"));
        limiter.SetTotals(Side.Rows, LimitTable.Parse("2"));
        limiter.AddRule(new StatedRule(Side.Rows, LimitTable.Parse("0..1")) { By = ["Zone"] });
        double room = Math.Ceiling(2 * sizes.Sum() / fullness / Hosts);
        limiter.AddRule(new StatedRule(Side.Columns, LimitTable.Parse($"0..{room}")) { Size = "GB" });
        return limiter.ToMatrix();
    }

    private static Matrix Pairing(int members, bool largest)
    {
        var limiter = new Limiter(
            Engine.Random(members, members, random => new Entry(
                random.NextDouble() < 0.7 ? Math.Pow(30, random.NextDouble()) : 0
            ))
        );
        limiter.MakeMutual();
        if (largest)
        {
            limiter.KeepLargest();
        }

        return limiter.ToMatrix();
    }
}
