using PermPS.Diagrams;
using PermPS.Numerics;
using PermPS.Work;

namespace PermPS.Methods.Swarm;

/// <summary>A line as the paths meet it.</summary>
/// <param name="Chances">By node, what the line would do next on its own, under the messages of its partners.</param>
/// <param name="Slot">
/// Where each path keeps the line's node. A line that has ended leaves its slot to a later one.
/// </param>
internal sealed record Lookahead(Diagram Diagram, Chance[] Chances, int Slot);

/// <summary>One pair in a turn.</summary>
/// <param name="PassFactor">One over the believed chance that the pair is passed over.</param>
/// <param name="TakeFactor">One over the believed chance that it is taken.</param>
internal readonly record struct OpenPair(int Pair, Lookahead Partner, double PassFactor, double TakeFactor);

/// <summary>One line's choice among its pairs that are still open.</summary>
/// <param name="FirstPlace">The layer of the first pair in the line's diagram.</param>
/// <param name="Pairs">Each has another partner, so that their odds are independent.</param>
/// <param name="NewSlots">Those of the lines that it is the first to meet, which start at their roots.</param>
internal sealed record Turn(Lookahead Line, int FirstPlace, OpenPair[] Pairs, int[] NewSlots)
{
    public int EndPlace => FirstPlace + Pairs.Length;

    /// <summary>False when the line goes on in another turn.</summary>
    public bool IsLast => EndPlace == Line.Diagram.Length;

    public bool[] TakesNoMore { get; } = Line.Diagram.TakesNoMore;

    public int NodeCount => Line.Diagram.Start(EndPlace) - Line.Diagram.Start(FirstPlace);
}

/// <summary>
/// The turns of a swarm, with all the tables that they read. Whatever the messages are, an assignment's weight is
/// <see cref="Factor"/> times the chance that each line would choose its part of it alone, over the believed chance of
/// what became of each pair. The second product undoes that every pair was decided twice.
/// </summary>
internal sealed class Schedule
{
    /// <summary>
    /// Keeps products finite. A pair that is believed rarer than its inverse is as good as forbidden.
    /// </summary>
    private const double LargestFactor = 1e150;

    private readonly LineDiagrams diagrams;
    private readonly Messages messages;
    private readonly LineSums sums = new();
    private readonly Chance[][] chances;
    private readonly Lookahead?[] lookaheads;
    private readonly Stack<int> freeSlots = [];

    /// <summary>By line, how many of its pairs the turns so far have decided.</summary>
    private readonly int[] decided;

    /// <param name="turns">
    /// The lines that choose, in the order of the diagrams. Every pair has an end among them.
    /// </param>
    public Schedule(LineDiagrams diagrams, Messages messages, int[] turns)
    {
        this.diagrams = diagrams;
        this.messages = messages;
        int lineCount = diagrams.Graph.LineCount;
        lookaheads = new Lookahead?[lineCount];
        decided = new int[lineCount];
        chances = new Chance[lineCount][];
        double bytes = 0;
        for (int line = 0; line < lineCount; line++)
        {
            bool isNew = sums.Load(diagrams[line], messages.OddsAt(diagrams.EndsOf(line)));
            bytes += isNew ? (double)sizeof(double) * diagrams[line].Nodes.Length : 0;
            MemoryBudget.Require(bytes, "Sampling under these limits", "Allow fewer pairs, or split the problem.");
            chances[line] = isNew ? sums.Chances() : chances[line - 1];
            Factor *= sums.Total;
        }

        Turns = [.. turns.SelectMany(LayTurns)];
        PathSeconds = Forecast(diagrams, turns);
        MeanPartnerWidth = (double)(diagrams.NodeCount - Turns.Sum(turn => (long)turn.NodeCount)) / PairCount;
    }

    public Turn[] Turns { get; }

    public double PathSeconds { get; }

    /// <summary>The nodes in a layer of a partner's diagram, on average.</summary>
    public double MeanPartnerWidth { get; }

    public int SlotCount { get; private set; }

    public int PairCount => diagrams.Graph.PairCount;

    public int EntryCount => diagrams.Graph.Pattern.Count;

    /// <summary>Bethe's approximation of the count.</summary>
    public WideNumber Factor { get; private set; } = 1;

    /// <summary>The forecast for one path, when these lines take the turns.</summary>
    public static double Forecast(LineDiagrams diagrams, int[] turns) =>
        diagrams.Graph.PairCount * Cost.Swarm.Pair
        + turns.Sum(line => Cost.Swarm.Turn + diagrams[line].Nodes.Length * Cost.Swarm.Node);

    /// <summary>A line that meets one partner in several pairs needs a turn for each of them.</summary>
    private IEnumerable<Turn> LayTurns(int line)
    {
        while (decided[line] < diagrams[line].Length)
        {
            HashSet<int> met = [];
            int[] open = [.. diagrams.EndsOf(line)[decided[line]..]];
            yield return LayTurn(line, [.. open.TakeWhile(end => met.Add(PartnerAt(end)))]);
        }
    }

    private Turn LayTurn(int line, int[] ends)
    {
        Pulse.Count(ends.Length);
        List<int> newSlots = [];
        Lookahead own = Meet(line, newSlots);
        OpenPair[] pairs = Array.ConvertAll(ends, end =>
            Weigh(LineDiagrams.PairAt(end), Meet(PartnerAt(end), newSlots))
        );
        var turn = new Turn(own, decided[line], pairs, [.. newSlots]);
        foreach (int end in ends)
        {
            Decide(line);
            Decide(PartnerAt(end));
        }

        return turn;
    }

    private int PartnerAt(int end) => diagrams.LineAt(LineDiagrams.OtherEnd(end));

    private void Decide(int line)
    {
        if (++decided[line] == diagrams[line].Length)
        {
            freeSlots.Push(lookaheads[line]!.Slot);
        }
    }

    private Lookahead Meet(int line, List<int> newSlots)
    {
        if (lookaheads[line] is { } known)
        {
            return known;
        }

        newSlots.Add(freeSlots.TryPop(out int free) ? free : SlotCount++);
        return lookaheads[line] = new Lookahead(diagrams[line], chances[line], newSlots[^1]);
    }

    private OpenPair Weigh(int pair, Lookahead partner)
    {
        WideNumber odds = messages.Belief(pair);
        Factor /= 1 + odds;
        return new OpenPair(
            pair,
            partner,
            PassFactor: Math.Min((double)(1 + odds), LargestFactor),
            TakeFactor: Math.Min((double)(1 + 1 / odds), LargestFactor)
        );
    }
}
