using PermPS.Diagrams;

namespace PermPS.Methods.RowByRow;

/// <summary>
/// Follows one draw through the steps, and knows what a state forgets: which line of a class is at which node. Lines at
/// the same node have the same future, so it does not matter which of them is met first.
/// </summary>
internal sealed class RealLines(LineDiagrams diagrams)
{
    /// <summary>By line, the node in its field, and the line that is really there.</summary>
    private readonly (int Node, int Line)[] fields = new (int, int)[diagrams.Graph.LineCount];

    /// <summary>By line, how many turns have met it.</summary>
    private readonly int[] met = new int[diagrams.Graph.LineCount];

    public void Restart()
    {
        Array.Clear(met);
        for (int line = 0; line < fields.Length; line++)
        {
            fields[line] = (0, line);
        }
    }

    public void Join(Joining step)
    {
        List<int> members = step.Class.Members;
        for (int member = 0; member < members.Count; member++)
        {
            (int node, int line) = fields[members[member]];
            Insert(members, member, node + step.Roots[member], line);
        }
    }

    /// <returns>The pair that was really decided.</returns>
    public int Decide(Decision step, bool takes)
    {
        List<int> members = step.Partners.Members;
        (int node, int line) = fields[members[step.Met]];
        Insert(members, step.Met, step.Partners.Transitions.Child(node, takes), line);
        return LineDiagrams.PairAt(diagrams.EndsOf(line)[met[line]++]);
    }

    private void Insert(List<int> members, int last, int node, int line)
    {
        int place = last;
        for (; place > 0 && fields[members[place - 1]].Node > node; place--)
        {
            fields[members[place]] = fields[members[place - 1]];
        }

        fields[members[place]] = (node, line);
    }
}
