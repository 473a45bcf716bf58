using PermPS.Diagrams;
using PermPS.Numerics;

namespace PermPS.Methods.RowByRow;

/// <summary>
/// Forecasts the number of states from step to step, as if the open lines could be at any nodes together. A class
/// counts for the fewer of two: any node for each member, or any multiset of the class's nodes.
/// </summary>
internal sealed class NodeCensus(LineDiagrams diagrams)
{
    private readonly List<double> logFactorials = [0];

    /// <summary>By line, the logarithm of the width of its own diagram where it stands.</summary>
    private readonly double[] logWidths = new double[diagrams.Graph.LineCount];

    /// <summary>By the first line of a class, the sum of those over its members.</summary>
    private readonly double[] logProducts = new double[diagrams.Graph.LineCount];

    /// <summary>By the first line of a class, what the class adds to the forecast. It is 0 for the others.</summary>
    private readonly double[] logShares = new double[diagrams.Graph.LineCount];
    private double logStates;

    public double LogStates => Math.Max(0, logStates);

    /// <summary>A turn is about to meet the class.</summary>
    public void Gather(LineClass partners)
    {
        double logProduct = 0;
        foreach (int line in partners.Members)
        {
            logProduct += logWidths[line];
            SetShare(line, 0);
        }

        logProducts[partners.Members[0]] = logProduct;
        Recount(partners, met: 0);
    }

    /// <summary>The line whose turn it is has reached a layer.</summary>
    public void MoveOn(int line, int place) => SetShare(line, Elementary.Log(diagrams[line].Width(place)));

    /// <summary>A member of a class has reached a layer.</summary>
    public void MoveOn(LineClass partners, int member, int place)
    {
        int line = partners.Members[member];
        double logWidth = Elementary.Log(diagrams[line].Width(place));
        logProducts[partners.Members[0]] += logWidth - logWidths[line];
        logWidths[line] = logWidth;
        Recount(partners, met: member + 1);
    }

    private void Recount(LineClass partners, int met)
    {
        int first = partners.Members[0];
        double logMet = LogMultisets(partners.WidthAfter, met);
        double logToCome = LogMultisets(partners.Transitions.Width, partners.Members.Count - met);
        SetShare(first, Math.Min(logProducts[first], logMet + logToCome));
    }

    private void SetShare(int line, double logShare)
    {
        logStates += logShare - logShares[line];
        logShares[line] = logShare;
    }

    private double LogMultisets(int nodes, int lines)
    {
        while (logFactorials.Count < nodes + lines)
        {
            logFactorials.Add(logFactorials[^1] + Elementary.Log(logFactorials.Count));
        }

        return logFactorials[nodes - 1 + lines] - logFactorials[nodes - 1] - logFactorials[lines];
    }
}
