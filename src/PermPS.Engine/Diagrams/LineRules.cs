using PermPS.Model;

namespace PermPS.Diagrams;

/// <summary>
/// One line's rules, with each pair replaced by its place in the order in which the pairs are decided. Lines whose
/// rules are equal in this form share a diagram.
/// </summary>
internal sealed class LineRules : IEquatable<LineRules>
{
    private readonly int hash;

    /// <param name="pairs">The line's pairs, in the order in which they are decided.</param>
    public LineRules(IEnumerable<Rule> rules, ReadOnlySpan<int> pairs)
    {
        Length = pairs.Length;
        int[] rising = [.. pairs];
        int[] places = [.. Enumerable.Range(0, Length)];
        Array.Sort(rising, places);
        Rules = [.. rules.Where(rule => rule.CanFail).Select(ByPlaces)];
        hash = Rules.Aggregate(Length, (sum, rule) =>
            HashCode.Combine(sum, rule.Least, rule.Most, rule.Pairs.Length, rule.Pairs.LastOrDefault())
        );

        Rule ByPlaces(Rule rule)
        {
            int[] own = Array.ConvertAll(rule.Pairs, pair => places[Array.BinarySearch(rising, pair)]);
            long[]? sizes = rule.Sizes?.ToArray();
            Array.Sort(own, sizes);
            return rule with { Pairs = own, Sizes = sizes };
        }
    }

    /// <summary>How many pairs the line has.</summary>
    public int Length { get; }

    /// <summary>Those that can fail. The places of each are rising.</summary>
    public Rule[] Rules { get; }

    public bool Equals(LineRules? other) =>
        other is not null
        && Length == other.Length
        && Rules.Length == other.Rules.Length
        && Rules.Zip(other.Rules).All(both => AskTheSame(both.First, both.Second));

    public override bool Equals(object? obj) => Equals(obj as LineRules);

    public override int GetHashCode() => hash;

    private static bool AskTheSame(Rule first, Rule second) =>
        first.Least == second.Least
        && first.Most == second.Most
        && first.Pairs.AsSpan().SequenceEqual(second.Pairs)
        && first.Sizes.AsSpan().SequenceEqual(second.Sizes);
}
