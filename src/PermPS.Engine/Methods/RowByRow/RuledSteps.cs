using PermPS.Diagrams;
using PermPS.Numerics;

namespace PermPS.Methods.RowByRow;

/// <summary>
/// Lays the steps of some turns: one for each pair, and one for each class that forms. A line holds bits of the state
/// from the first turn that meets it to the last.
/// </summary>
internal sealed class RuledSteps
{
    private readonly LineDiagrams diagrams;
    private readonly NodeNumbers numbers;
    private readonly NodeCensus census;
    private readonly BitFields bits = new();
    private readonly BitField[] fields;

    /// <summary>By line, how many of its pairs are decided.</summary>
    private readonly int[] decided;

    /// <summary>By line, the size of its class in the last turn that met it. Classes only grow.</summary>
    private readonly int[] classSizes;

    public RuledSteps(LineDiagrams diagrams, Turn[] turns)
    {
        this.diagrams = diagrams;
        int lines = diagrams.Graph.LineCount;
        numbers = new NodeNumbers(diagrams, turns);
        census = new NodeCensus(diagrams);
        fields = new BitField[lines];
        decided = new int[lines];
        classSizes = new int[lines];
        Array.ForEach(turns, Lay);
    }

    public List<RuledStep> Steps { get; } = [];

    /// <summary>The length of a state. Before the first step and after the last, every word is 0.</summary>
    public int Words => bits.Words;

    private void Lay(Turn turn)
    {
        Pulse.Count(turn.ClassAt.Length);
        Open(turn.Line);
        Dictionary<LineClass, BitField[]> fieldsOf = turn.Classes.ToDictionary(partners => partners, Gather);
        Dictionary<LineClass, int> metOf = [];
        foreach (LineClass partners in turn.ClassAt)
        {
            int met = metOf.GetValueOrDefault(partners);
            metOf[partners] = met + 1;
            var own = Transitions.Of(diagrams[turn.Line], decided[turn.Line]);
            Steps.Add(new Decision(fields[turn.Line], own, partners, fieldsOf[partners], met, census.LogStates));
            census.MoveOn(turn.Line, ++decided[turn.Line]);
            census.MoveOn(partners, met, ++decided[partners.Members[met]]);
        }

        CloseIfDone(turn.Line);
        turn.Classes.ForEach(partners => partners.Members.ForEach(CloseIfDone));
    }

    /// <summary>Opens the members that no turn has met, and sorts a class that is new.</summary>
    /// <returns>The fields of its members.</returns>
    private BitField[] Gather(LineClass partners)
    {
        List<int> members = partners.Members;
        var ofMembers = new BitField[members.Count];
        bool isNew = classSizes[members[0]] != members.Count;
        for (int member = 0; member < ofMembers.Length; member++)
        {
            int line = members[member];
            Open(line);
            ofMembers[member] = fields[line];
            classSizes[line] = members.Count;
        }

        if (isNew && members.Count > 1)
        {
            int[] roots = [.. members.Select(line => decided[line] == 0 ? numbers.OfRoot(line) : 0)];
            Steps.Add(new Joining(partners, ofMembers, roots, census.LogStates));
        }

        census.Gather(partners);
        return ofMembers;
    }

    /// <summary>A line with one node a layer keeps the field of no bits, which reads as 0.</summary>
    private void Open(int line)
    {
        if (decided[line] == 0 && numbers.Largest(line) > 0)
        {
            fields[line] = bits.Open(numbers.Largest(line));
        }
    }

    private void CloseIfDone(int line)
    {
        if (decided[line] == diagrams[line].Length)
        {
            bits.Close(fields[line]);
            fields[line] = default;
        }
    }
}
