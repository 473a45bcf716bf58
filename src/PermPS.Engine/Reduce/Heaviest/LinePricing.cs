using System.Runtime.CompilerServices;
using PermPS.Matrices;
using PermPS.Model;
using PermPS.Numerics;

namespace PermPS.Reduce;

/// <summary>
/// Places most units of a flow whose lines take many partners, without a path for each. One line after another gets
/// the price at which as many of its pairs pay off as its limit asks for. This is coordinate ascent on the dual.
/// </summary>
internal sealed class LinePricing(Circulation flow, PairGraph graph)
{
    /// <summary>Rounds go on while each leaves at most this share of the stray units.</summary>
    private const double WorthwhileShare = 0.8;

    private readonly double[] buffer = new double[Math.Max(graph.RowCount, graph.ColumnCount)];

    /// <summary>Ends with about one stray unit a line, or when ties or slow progress call for paths.</summary>
    public void Run()
    {
        long before = long.MaxValue;
        long strays = flow.CountStrays();
        while (strays > graph.LineCount && strays < WorthwhileShare * before)
        {
            for (int line = 0; line < graph.LineCount; line++)
            {
                Pulse.Count(graph.PairsOf(line).Length);
                Price(line);
                UseWhatPaysOff(line);
            }

            before = strays;
            strays = flow.CountStrays();
        }
    }

    /// <summary>
    /// The price that parts the first so many from the rest, with a margin to both where there is one.
    /// </summary>
    private static double Between(ReadOnlySpan<double> sorted, int count) =>
        (sorted[Math.Max(count - 1, 0)] + sorted[Math.Min(count, sorted.Length - 1)]) / 2;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Price(int line)
    {
        // The reduced costs of its pairs if the line had the hub's price, at which it may plan any number.
        ReadOnlySpan<int> pairs = graph.PairsOf(line);
        ReadOnlySpan<int> partners = graph.PartnersOf(line);
        Span<double> costs = buffer.AsSpan(0, pairs.Length);
        double hubPrice = flow.Prices[flow.Hub];
        int sign = graph.IsRow(line) ? 1 : -1;
        int gainful = 0;
        int harmless = 0;
        for (int place = 0; place < pairs.Length; place++)
        {
            costs[place] = flow.Costs[pairs[place]] + sign * (hubPrice - flow.Prices[partners[place]]);
            gainful += costs[place] < 0 ? 1 : 0;
            harmless += costs[place] <= 0 ? 1 : 0;
        }

        Limit limit = flow.Totals[line];
        int planned = Math.Clamp(gainful, limit.Least, limit.Most);
        flow.Plan(line, planned);
        flow.Prices[line] = hubPrice;
        if (gainful > limit.Most || harmless < limit.Least)
        {
            costs.Sort();
            flow.Prices[line] -= sign * Between(costs, planned);
        }
    }

    /// <summary>A pair whose reduced cost is 0 may stay as it is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void UseWhatPaysOff(int line)
    {
        ReadOnlySpan<int> pairs = graph.PairsOf(line);
        ReadOnlySpan<int> partners = graph.PartnersOf(line);
        for (int place = 0; place < pairs.Length; place++)
        {
            int pair = pairs[place];
            int row = Math.Min(line, partners[place]);
            int column = Math.Max(line, partners[place]);
            double reduced = flow.Costs[pair] + flow.Prices[row] - flow.Prices[column];
            if (flow.IsUsed[pair] ? reduced > 0 : reduced < 0)
            {
                flow.IsUsed[pair] ^= true;
                int gained = flow.IsUsed[pair] ? 1 : -1;
                flow.Excess[row] -= gained;
                flow.Excess[column] += gained;
            }
        }
    }
}
