using System.Runtime.CompilerServices;
using PermPS.Methods.Shared.Sampling;
using PermPS.Numerics;
using PermPS.Work;

namespace PermPS.Methods.Guided;

/// <summary>
/// Builds one matching at a time, pair by pair. The row or column with the fewest choices picks next, by beliefs that
/// have taken in every pair before. So a forced pair is never missed, which the lanes of a leg cannot promise.
/// </summary>
internal sealed class PairWalker(PairEstimator block, RandomStream random, IWorkContext context) : IWalker
{
    /// <summary>Beliefs that will not settle get about two rounds over what is left, for each choice.</summary>
    private const int SendsPerPairLeft = 4;

    private const int PairsBetweenPulses = 256;

    private readonly Network network = block.Network;
    private readonly LocalBeliefs beliefs = new(block.Network, block.Gamma, block.Tolerance);
    private readonly Scarcity scarcity = new(block.Network);

    /// <summary>The entry that each row chose.</summary>
    private readonly int[] entries = new int[block.Network.RowCount];

    /// <summary>How many more columns the padding takes.</summary>
    private int slack;

    private int PairCount => network.RowCount + network.Slack;

    public Sample Estimate(Action<WideNumber, IAssignmentDistribution>? found)
    {
        long workBefore = beliefs.Work;
        WideNumber weight = Walk() * block.Factor;
        if (!weight.IsZero)
        {
            found?.Invoke(weight, new OneMatching(entries));
        }

        return Sample.Of(weight, Cost.Guided.Link * (beliefs.Work - workBefore) + Cost.Guided.Pair * PairCount);
    }

    /// <returns>The matching's entries over its chance, or 0 at a dead end.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private WideNumber Walk()
    {
        beliefs.Reset();
        scarcity.Reset();
        slack = network.Slack;
        WideNumber weight = 1;
        for (int pair = 0; pair < PairCount; pair++)
        {
            if (pair % PairsBetweenPulses == 0)
            {
                context.Pulse();
            }

            int line = scarcity.Scarcest();
            int choices = scarcity.ChoicesOf(line);
            if (choices == 0)
            {
                return 0;
            }

            if (choices > 1)
            {
                beliefs.Refresh(SendsPerPairLeft * (PairCount - pair));
            }

            Span<Link> links = beliefs.LinksOf(line);
            (int pick, double chance) = Pick(links);
            int entry = network.Entries[network.Start[line] + pick];
            weight *= block.Beliefs.Values[entry] / chance;
            Match(line, links[pick].Line, entry);
        }

        return weight;
    }

    /// <summary>A link in proportion to its offer. Only those that are cut offer 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Pick, double Chance) Pick(Span<Link> links)
    {
        double total = 0;
        foreach (ref Link link in links)
        {
            total += link.Offer;
        }

        double level = random.NextDouble() * total;
        int pick = 0;
        double running = links[0].Offer;
        while (running <= level)
        {
            pick++;
            running += links[pick].Offer;
        }

        return (pick, links[pick].Offer / total);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Match(int line, int partner, int entry)
    {
        Close(line);
        if (network.IsPadding(partner))
        {
            slack--;
            if (slack == 0)
            {
                Close(partner);
            }

            return;
        }

        // Rows are numbered before columns.
        entries[Math.Min(line, partner)] = entry;
        Close(partner);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Close(int line)
    {
        scarcity.Remove(line);
        foreach (ref Link link in beliefs.LinksOf(line))
        {
            if (link.Value > 0)
            {
                beliefs.Cut(ref link);
                scarcity.LoseChoice(link.Line);
            }
        }
    }
}
