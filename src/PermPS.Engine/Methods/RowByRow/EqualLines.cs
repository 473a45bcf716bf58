using PermPS.Diagrams;
using PermPS.Matrices;
using PermPS.Model;
using PermPS.Numerics;

namespace PermPS.Methods.RowByRow;

/// <summary>
/// Sorts the partners of each turn into classes. It goes from the last turn back, so a class can only split on the way,
/// and only join others as the turns go on.
/// </summary>
internal sealed class EqualLines
{
    /// <summary>The future that lines share once all their pairs are decided.</summary>
    private const int NoFuture = 0;

    private readonly Matrix matrix;
    private readonly LineDiagrams diagrams;

    /// <summary>By line, a number for its pairs from the turn at hand on. Equal lines have equal numbers.</summary>
    private readonly int[] futures;
    private readonly int[] turnOf;

    /// <summary>By pair of the turn at hand, a number for the sizes that it has in the rules of that line.</summary>
    private readonly int[] roles;
    private int lastNumber = NoFuture;

    private EqualLines(Matrix matrix, LineDiagrams diagrams, int[] turns)
    {
        this.matrix = matrix;
        this.diagrams = diagrams;
        roles = new int[diagrams.Graph.PairCount];
        turnOf = new int[diagrams.Graph.LineCount];
        Array.Fill(turnOf, int.MaxValue);
        for (int turn = 0; turn < turns.Length; turn++)
        {
            turnOf[turns[turn]] = turn;
        }

        // A turn must know its own line's node, and a line that never binds would need bits only for being in a class.
        futures = new int[turnOf.Length];
        for (int line = 0; line < futures.Length; line++)
        {
            bool staysAlone = turnOf[line] != int.MaxValue || Widest(diagrams[line]) == 1;
            futures[line] = staysAlone ? ++lastNumber : NoFuture;
        }
    }

    /// <param name="turns">The lines that take turns, in the order of the diagrams. Every pair has one of them.</param>
    /// <param name="onlyWhole">True joins only lines that are equal from the start, in their own rules too.</param>
    public static Turn[] InTurns(Matrix matrix, LineDiagrams diagrams, int[] turns, bool onlyWhole)
    {
        var lines = new EqualLines(matrix, diagrams, turns);
        Turn[] sorted = lines.Sort(turns);
        if (!onlyWhole)
        {
            return sorted;
        }

        lines.SplitByDiagram();
        return lines.Sort(turns);
    }

    /// <summary>The most nodes that a layer has. With 1, the line's choices never depend on each other.</summary>
    public static int Widest(Diagram diagram)
    {
        int widest = 1;
        for (int place = 0; place < diagram.Length; place++)
        {
            widest = Math.Max(widest, diagram.Width(place));
        }

        return widest;
    }

    private Turn[] Sort(int[] turns)
    {
        List<Turn> sorted = [];
        foreach (int line in Enumerable.Reverse(turns))
        {
            NumberRoles(line);
            for (int end = diagrams.EndsOf(line).Length; IsOpen(line, end - 1); end = sorted[^1].FirstPlace)
            {
                sorted.Add(SortPartners(line, FirstOfTurn(line, end), end));
            }
        }

        sorted.Reverse();
        return [.. sorted];
    }

    /// <summary>True when the line has a pair at the place, and no earlier line's turn decides it.</summary>
    private bool IsOpen(int line, int place) => place >= 0 && turnOf[PartnerAt(line, place)] > turnOf[line];

    /// <summary>Several pairs with one partner stand side by side, and a turn holds only one of them.</summary>
    private int FirstOfTurn(int line, int end)
    {
        int first = end - 1;
        while (IsOpen(line, first - 1) && PartnerAt(line, first - 1) != PartnerAt(line, first))
        {
            first--;
        }

        return first;
    }

    private void SplitByDiagram()
    {
        Dictionary<(int Future, Diagram Diagram), int> known = [];
        for (int line = 0; line < futures.Length; line++)
        {
            (int, Diagram) whole = (futures[line], diagrams[line]);
            futures[line] = known.TryAdd(whole, lastNumber + 1) ? ++lastNumber : known[whole];
        }
    }

    private Turn SortPartners(int line, int first, int end)
    {
        Pulse.Count(end - first);
        var turn = new Turn(line, first, new LineClass[end - first], []);
        Dictionary<Likeness, LineClass> known = [];
        for (int place = first; place < end; place++)
        {
            int pair = LineDiagrams.PairAt(diagrams.EndsOf(line)[place]);
            int partner = PartnerAt(line, place);
            Entry weight = pair < matrix.NonZeroCount ? matrix.At(pair) : new Entry(1);
            var likeness = new Likeness(futures[partner], roles[pair], weight);
            if (!known.TryGetValue(likeness, out LineClass? equals))
            {
                known[likeness] = equals = new LineClass();
                turn.Classes.Add(equals);
            }

            equals.Members.Add(partner);
            equals.Pairs.Add(pair);
            turn.ClassAt[place - first] = equals;
            futures[partner] = equals.Members.Count == 1 ? ++lastNumber : futures[equals.Members[0]];
        }

        return turn;
    }

    /// <summary>Each rule splits the pairs that were alike so far by their size in it.</summary>
    private void NumberRoles(int line)
    {
        foreach (int pair in diagrams.Graph.PairsOf(line))
        {
            roles[pair] = 0;
        }

        foreach (Rule rule in diagrams.Rules.FurtherRulesOf(line).Where(rule => rule.CanFail))
        {
            Pulse.Count(rule.Pairs.Length);
            Dictionary<(int Role, long Size), int> known = [];
            for (int k = 0; k < rule.Pairs.Length; k++)
            {
                (int, long) role = (roles[rule.Pairs[k]], rule.SizeAt(k));
                roles[rule.Pairs[k]] = known.TryAdd(role, lastNumber + 1) ? ++lastNumber : known[role];
            }
        }
    }

    private int PartnerAt(int line, int place) => diagrams.LineAt(LineDiagrams.OtherEnd(diagrams.EndsOf(line)[place]));

    private sealed record Likeness(int Future, int Role, Entry Weight);
}
