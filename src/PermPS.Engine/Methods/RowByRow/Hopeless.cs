using PermPS.Diagrams;
using PermPS.Numerics;
using PermPS.Reduce;

namespace PermPS.Methods.RowByRow;

/// <summary>Spares a block that is far out of reach the laying of its routes.</summary>
internal static class Hopeless
{
    /// <summary>No order is narrow when every line meets more different others than this that can bind.</summary>
    private const int MostNeighbours = 40;

    /// <summary>
    /// Some 10^26 states. The lines' nodes never depend on each other enough to bring that within reach.
    /// </summary>
    private const double MostLogStates = 60;

    public static bool Is(RuledBlock block) => IsWideHalfway(block) || IsDense(block);

    /// <summary>With further rules the order of the turns is given, so one look at its middle can tell.</summary>
    private static bool IsWideHalfway(RuledBlock block) =>
        !block.Rules.HasOnlyTotals
        && block.TurnOrders.All(turns => LogStatesAfter(turns[..(turns.Length / 2)], block.Diagrams) > MostLogStates);

    /// <summary>Lines with the same partners to come may form a class, so only one of them counts.</summary>
    private static double LogStatesAfter(int[] turns, LineDiagrams diagrams)
    {
        bool[] isDone = new bool[diagrams.Graph.LineCount];
        Array.ForEach(turns, line => isDone[line] = true);
        HashSet<int> futures = [];
        double logStates = 0;
        foreach (int line in diagrams.Order.Where(line => !isDone[line] && !diagrams[line].IsImpossible))
        {
            int[] partners = diagrams.Graph.PartnersOf(line).ToArray();
            Pulse.Count(partners.Length);
            ulong[] toCome = [.. partners.Where(partner => !isDone[partner]).Select(partner => (ulong)partner)];
            int width = toCome.Length == 0 ? 1 : diagrams[line].Width(partners.Length - toCome.Length);
            if (width > 1 && futures.Add(StateTable.Hash(toCome)))
            {
                logStates += Elementary.Log(width);
            }
        }

        return logStates;
    }

    private static bool IsDense(RuledBlock block)
    {
        LineDiagrams diagrams = block.Diagrams;
        bool[] binds = [.. Enumerable.Range(0, diagrams.Graph.LineCount).Select(Binds)];
        int fewest = diagrams.Order.Min(BindingPartners);
        return fewest > MostNeighbours
            && fewest > MostNeighbours * Math.Max(LargestClass(block.Matrix), LargestClass(block.Matrix.Transpose()));

        bool Binds(int line) => EqualLines.Widest(diagrams[line]) > 1;

        int BindingPartners(int line) => diagrams.Graph.PartnersOf(line).ToArray().Count(partner => binds[partner]);

        static int LargestClass(Matrix lines) => Repeats.Of(lines).Classes.Max(members => members.Count);
    }
}
