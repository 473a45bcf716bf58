using PermPS.Diagrams;
using PermPS.Model;
using PermPS.Reduce;

namespace PermPS.Methods.Swarm;

/// <summary>Which lines of a block take the turns, and in what order. Recipes store its number.</summary>
/// <param name="TurnOrder">Its place among the block's <see cref="RuledBlock.TurnOrders"/>.</param>
/// <param name="IsTightestFirst">False takes the lines as they stand, which suits dates and bands.</param>
internal readonly record struct Layout(int TurnOrder, bool IsTightestFirst)
{
    /// <summary>No saving in variance has been seen to make up for paths that take this many times as long.</summary>
    private const double HopelessSlowdown = 12;

    // The bits of its number.
    private const int TightestBit = 1;
    private const int TurnOrderBit = 2;
    private const int EndgameBit = 4;

    /// <inheritdoc cref="SwarmEstimator" path="/param[@name='hasEndgame']/node()"/>
    public bool HasEndgame { get; init; }

    public long Number =>
        (IsTightestFirst ? TightestBit : 0) + TurnOrder * TurnOrderBit + (HasEndgame ? EndgameBit : 0);

    public static Layout FromNumber(long number) =>
        new((int)(number & TurnOrderBit) / TurnOrderBit, (number & TightestBit) != 0)
        {
            HasEndgame = (number & EndgameBit) != 0,
        };

    /// <summary>Those that differ and are valid.</summary>
    public static IEnumerable<Layout> All(RuledBlock block)
    {
        int[][] sides = block.TurnOrders;
        for (int side = 0; side < sides.Length; side++)
        {
            yield return new Layout(side, IsTightestFirst: false);
            if (
                MayReorder(block.Rules, sides[side])
                && !TightestFirst(block.Rules, sides[side]).SequenceEqual(sides[side])
            )
            {
                yield return new Layout(side, IsTightestFirst: true);
            }
        }
    }

    /// <summary>Those that are worth a trial, the cheapest first.</summary>
    public static Layout[] Promising(RuledBlock block)
    {
        Layout[] layouts = [.. All(block).OrderBy(layout => layout.PathSeconds(block))];
        return Array.FindAll(layouts, layout =>
            layout.PathSeconds(block) < HopelessSlowdown * layouts[0].PathSeconds(block)
        );
    }

    /// <summary>The forecast for one path. The order hardly changes it.</summary>
    public double PathSeconds(RuledBlock block) => Schedule.Forecast(block.Diagrams, block.TurnOrders[TurnOrder]);

    public Schedule Lay(RuledBlock block)
    {
        int[] turns = block.TurnOrders[TurnOrder];
        if (!IsTightestFirst)
        {
            return new Schedule(block.Diagrams, block.Messages, turns);
        }

        turns = TightestFirst(block.Rules, turns);
        var diagrams = new LineDiagrams(block.Rules, [.. turns, .. block.Diagrams.Order.Except(turns)], block.Diagrams);
        return new Schedule(diagrams, block.Messages, turns);
    }

    /// <summary>
    /// A rule on part of a line stays open for longer when its pairs are scattered, and multiplies states.
    /// </summary>
    private static bool MayReorder(RuleSet rules, int[] turns) =>
        turns
            .SelectMany(line => rules.Graph.PartnersOf(line).ToArray())
            .Distinct()
            .All(partner =>
                rules.FurtherRulesOf(partner).All(rule => rule.Pairs.Length == rules.Graph.PairsOf(partner).Length)
            );

    /// <summary>The largest first, as in packing, and then those that need the greatest share of their pairs.</summary>
    private static int[] TightestFirst(RuleSet rules, int[] turns)
    {
        long[] sizes = new long[rules.Graph.PairCount];
        foreach (Rule rule in Enumerable.Range(0, rules.Graph.LineCount).SelectMany(rules.FurtherRulesOf))
        {
            for (int k = 0; k < rule.Sizes?.Length; k++)
            {
                sizes[rule.Pairs[k]] = Math.Max(sizes[rule.Pairs[k]], rule.Sizes[k]);
            }
        }

        return
        [
            .. turns
                .OrderByDescending(line => rules.Graph.PairsOf(line).ToArray().Max(pair => sizes[pair]))
                .ThenByDescending(line => (double)rules.Totals[line].Least / rules.Graph.PairsOf(line).Length),
        ];
    }
}
