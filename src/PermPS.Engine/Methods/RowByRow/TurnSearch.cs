using System.Numerics;
using PermPS.Diagrams;
using PermPS.Matrices;
using PermPS.Methods.Shared.Lattice;
using PermPS.Model;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.RowByRow;

/// <summary>Chooses who takes the turns in a ruled block, and in which order.</summary>
internal static class TurnSearch
{
    /// <summary>In a fuller block than this, lines may become equal early enough to make up for a wide order.</summary>
    private const double DenseShare = 0.75;

    /// <returns>The route, and the effort that finds it again.</returns>
    public static (RuledRoute Route, long Search) Within(
        RuledBlock block,
        Gives wanted,
        double allowedSeconds,
        IWorkContext context
    ) =>
        MayReorder(block) && Density(block) < 1
            ? RouteSearch.Within(search => Find(block, wanted, search, context), allowedSeconds)
            : (Find(block, wanted, search: 0, context), 0);

    /// <summary>The route that promises the least work.</summary>
    /// <param name="search">The effort for <see cref="RowOrder"/>.</param>
    public static RuledRoute Find(RuledBlock block, Gives wanted, long search, IWorkContext context)
    {
        return block.TurnOrders.SelectMany(RoutesOf).MinBy(route => route.Work())!;

        IEnumerable<RuledRoute> RoutesOf(int[] turns)
        {
            if (!MayReorder(block))
            {
                yield return new RuledRoute(block, block.Diagrams, turns, wanted);
                yield break;
            }

            if (Density(block) > DenseShare)
            {
                yield return Reordered(ShortestFirst(block.Rules, turns));
            }

            // In a full block every line is open throughout, whatever the order.
            if (Density(block) < 1)
            {
                int[] narrow = Narrow(block, byRows: block.Rules.Graph.IsRow(turns[0]), search, context);
                yield return Reordered([.. narrow, .. turns.Except(narrow)]);
            }
        }

        RuledRoute Reordered(int[] turns)
        {
            int[] order = [.. turns, .. block.Diagrams.Order.Except(turns)];
            return new RuledRoute(block, new LineDiagrams(block.Rules, order, block.Diagrams), turns, wanted);
        }
    }

    /// <summary>
    /// Further rules have small diagrams only in the order that they were compiled for, and the search needs two sides.
    /// </summary>
    private static bool MayReorder(RuledBlock block) => block.Rules.HasOnlyTotals && !block.Rules.Graph.IsOneGroup;

    private static double Density(RuledBlock block)
    {
        PairGraph graph = block.Rules.Graph;
        return graph.Pattern.Count / ((double)graph.RowCount * graph.ColumnCount);
    }

    /// <summary>
    /// Once the lines with gaps have had their turns, the partners are equal. Rising totals leave the neediest lines to
    /// the end, and then most states that cannot finish already break the total of some partner.
    /// </summary>
    private static int[] ShortestFirst(RuleSet rules, int[] turns) =>
        [.. turns.OrderBy(line => rules.Graph.PairsOf(line).Length).ThenBy(line => rules.Totals[line].Least)];

    /// <summary>To the search, an open line weighs as many plain columns as its node has bits.</summary>
    private static int[] Narrow(RuledBlock block, bool byRows, long search, IWorkContext context)
    {
        PairGraph graph = block.Rules.Graph;
        Pattern pattern = byRows ? graph.Pattern : graph.Pattern.Transpose(out _);
        (int firstTurn, int firstPartner) = byRows ? (0, graph.RowCount) : (graph.RowCount, 0);
        int[] sizes = [.. Enumerable.Range(firstPartner, pattern.ColumnCount).Select(BitsOfNode)];
        return Array.ConvertAll(RowOrder.Find(pattern, sizes, search, context), row => firstTurn + row);

        int BitsOfNode(int line) =>
            BitOperations.Log2(BitOperations.RoundUpToPowerOf2((uint)EqualLines.Widest(block.Diagrams[line])));
    }
}
