using System.Buffers;
using System.Runtime.CompilerServices;
using PermPS.Diagrams;
using PermPS.Numerics;
using PermPS.Reduce;

namespace PermPS.Bounds;

/// <summary>The bounds that we can prove on a ruled block, before rounding is allowed for.</summary>
internal sealed class RuledBounds(RuledBlock block)
{
    /// <summary>Covers the rounding of a bound and of its logarithm.</summary>
    private const double SpareBits = 1e-3;

    private readonly LineDiagrams diagrams = block.Diagrams;
    private readonly WideNumber[] weights = block.Magnitudes();
    private readonly LineSums sums = new();

    /// <summary>The sum of the sizes of all logarithms that went into the bounds so far, for their margin.</summary>
    public double LogSize { get; private set; }

    /// <summary>The count's magnitude is below 2 to this power, whatever the signs of the entries.</summary>
    public double Bits()
    {
        double log = diagrams.Graph.IsOneGroup
            ? LogSums(diagrams.Order, _ => 1) / 2
            : block.TurnOrders.Min(side => LogSums(side, _ => 1));
        return Math.Max(0, log) / Elementary.Log2 + SpareBits;
    }

    public Bound Lower()
    {
        if (block.MayBeEmpty)
        {
            return new Bound(double.NegativeInfinity, "none found");
        }

        int[] pairs = block.Matrix.IsZeroOne ? [] : block.Heaviest.Current.Entries;
        return new Bound(pairs.Sum(pair => Noted(Elementary.Log(weights[pair]))), "heaviest assignment");
    }

    public Bound Upper() => diagrams.Graph.IsOneGroup ? WithinGroup() : BySides();

    /// <summary>
    /// Bethe's approximation, which is no bound here. Each line sums over its own choices, as its partners favour
    /// them. Every pair is then counted by two lines, so its own sum is taken out once.
    /// </summary>
    public double LogBethe() =>
        LogSums(diagrams.Order, block.Messages.From)
        - Enumerable.Range(0, weights.Length).Pulsing().Sum(pair => Elementary.Log(1 + block.Messages.Belief(pair)));

    /// <summary>
    /// The lines of one side keep their rules, and the other side only puts a factor on each pair. An assignment has
    /// then gained the factors of its pairs, and each line of that side gives back the least that it could gain.
    /// </summary>
    private Bound BySides()
    {
        Messages messages = block.Messages;
        WideNumber[] usual = [.. Enumerable.Range(0, diagrams.Graph.LineCount).Select(UsualMessage)];
        Func<int, WideNumber>[] factorsByEnd = [_ => 1, end => usual[diagrams.LineAt(end)], messages.From];
        int[][] sides = block.TurnOrders;
        double log = factorsByEnd.Min(factor =>
            Math.Min(With(sides[0], sides[1], factor), With(sides[1], sides[0], factor))
        );
        return new Bound(log, "scaled line sums");

        double With(int[] side, int[] other, Func<int, WideNumber> factor) =>
            LogSums(side, factor) - other.Sum(line => Noted(LogLeastGain(line, factor)));

        // The message for a line's least likely pair says most about the line, and least about the pair.
        WideNumber UsualMessage(int line) =>
            messages.From(
                diagrams.EndsOf(line).ToArray().Pulsing().MinBy(end => messages.Belief(LineDiagrams.PairAt(end)))
            );
    }

    /// <summary>
    /// Every pair lies in two lines, so the count is at most the root of the product of the lines' own sums (Finner).
    /// That stays true when a pair has some factor at one end, and its inverse at the other.
    /// </summary>
    private Bound WithinGroup()
    {
        Messages messages = block.Messages;
        double plain = LogSums(diagrams.Order, _ => 1);
        double scaled = LogSums(diagrams.Order, end => messages.From(end) / messages.From(LineDiagrams.OtherEnd(end)));
        return new Bound(Math.Min(plain, scaled) / 2, "line sums (Finner)");
    }

    private double Noted(double log)
    {
        LogSize += Math.Abs(log);
        return log;
    }

    /// <param name="factor">What the line at an end puts on its pair.</param>
    private double LogSums(int[] lines, Func<int, WideNumber> factor)
    {
        double log = 0;
        foreach (int line in lines)
        {
            sums.Load(diagrams[line], Array.ConvertAll([.. diagrams.EndsOf(line)], OddsAt));
            log += Noted(Elementary.Log(sums.Total));
        }

        return log;

        WideNumber OddsAt(int end) => weights[LineDiagrams.PairAt(end)] * factor(LineDiagrams.OtherEnd(end));
    }

    /// <summary>The shortest path through the line's diagram.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double LogLeastGain(int line, Func<int, WideNumber> factor)
    {
        Diagram diagram = diagrams[line];
        Node[] nodes = diagram.Nodes;
        double[] least = ArrayPool<double>.Shared.Rent(nodes.Length);
        least[Diagram.Dead] = double.PositiveInfinity;
        least[diagram.End] = 0;
        for (int place = diagram.Length - 1; place >= 0; place--)
        {
            Pulse.Count(diagram.Width(place));
            double gain = Elementary.Log(factor(diagrams.EndsOf(line)[place]));
            for (int node = diagram.Start(place), end = diagram.Start(place + 1); node < end; node++)
            {
                least[node] = Math.Min(least[nodes[node].Pass], gain + least[nodes[node].Take]);
            }
        }

        double fromRoot = least[Diagram.Root];
        ArrayPool<double>.Shared.Return(least);
        return fromRoot;
    }
}
