using System.Numerics;
using System.Runtime.CompilerServices;

namespace PermPS.Methods.Guided;

/// <summary>
/// Belief propagation on a shrinking network, which works only where something has changed. A line sends new offers
/// once those that it gets have moved by more than a share of their sum. The padding never does: all its offers would
/// change by one factor, which changes no belief at the fixed point.
/// </summary>
internal sealed class LocalBeliefs
{
    /// <summary>With this under every sum, an offer and its square stay within the range of a float.</summary>
    private const float LeastSum = 1e-12f;

    /// <summary>Any negative patience keeps a line from being queued.</summary>
    private const float Waiting = -1;

    private readonly Network network;
    private readonly float gamma;
    private readonly float tolerance;
    private readonly Link[] links;

    /// <summary>For each line, by how much the squared changes of its offers may still add up.</summary>
    private readonly float[] patience;

    /// <summary>A ring of the lines whose patience has run out. None is in it twice, so a place is free.</summary>
    private readonly int[] queue;
    private int head;
    private int tail;

    /// <param name="gamma">As in <see cref="Reduce.Beliefs"/>, and below 1.</param>
    /// <param name="tolerance">The share of their sum by which a line's offers may move.</param>
    public LocalBeliefs(Network network, float gamma, float tolerance)
    {
        this.network = network;
        this.gamma = gamma;
        this.tolerance = tolerance;
        links = new Link[network.Links.Length];
        patience = new float[network.LineCount];
        queue = new int[BitOperations.RoundUpToPowerOf2((uint)network.LineCount + 1)];
    }

    /// <summary>How many links have been visited.</summary>
    public long Work { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<Link> LinksOf(int line) => links.AsSpan(network.Start[line], network.Degree(line));

    /// <summary>Goes back to the whole network.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reset()
    {
        network.Links.CopyTo(links, 0);
        head = 0;
        tail = 0;
        for (int line = 0; line < patience.Length; line++)
        {
            patience[line] = network.IsPadding(line) ? Waiting : PatienceAt(Sum(LinksOf(line)));
        }

        Work += links.Length;
    }

    /// <summary>Takes an entry out of both its lines. The other line must then send new offers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Cut(ref Link link)
    {
        ref Link twin = ref links[link.Twin];
        link.Value = 0;
        link.Offer = 0;
        twin.Value = 0;
        twin.Offer = 0;
        if (patience[link.Line] >= 0)
        {
            patience[link.Line] = Waiting;
            queue[tail] = link.Line;
            tail = (tail + 1) & (queue.Length - 1);
        }
    }

    /// <summary>Lets the waiting lines send, and those that this upsets, up to so many. The rest wait on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Refresh(int mostLines)
    {
        // In locals, these stay in registers.
        Link[] all = links;
        float[] patienceOf = patience;
        int[] ring = queue;
        int first = head;
        int end = tail;
        int wrap = ring.Length - 1;
        long work = 0;
        for (int sent = 0; sent < mostLines && first != end; sent++)
        {
            int line = ring[first];
            first = (first + 1) & wrap;
            Span<Link> own = LinksOf(line);
            float sum = Sum(own);
            patienceOf[line] = PatienceAt(sum);
            work += own.Length;
            foreach (ref Link link in own)
            {
                float offer = link.Value / (sum - gamma * link.Offer);
                float change = offer - all[link.Twin].Offer;
                all[link.Twin].Offer = offer;
                float before = patienceOf[link.Line];
                float after = before - change * change;
                patienceOf[link.Line] = after;

                // Whether it joins the queue cannot be predicted, so it is written in any case.
                ring[end] = link.Line;
                end = (end + OneIfTurnedNegative(before, after)) & wrap;
            }
        }

        head = first;
        tail = end;
        Work += work;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int OneIfTurnedNegative(float before, float after) =>
        (BitConverter.SingleToInt32Bits(after) & ~BitConverter.SingleToInt32Bits(before)) >>> 31;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Sum(Span<Link> own)
    {
        float sum = LeastSum;
        foreach (ref Link link in own)
        {
            sum += link.Offer;
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float PatienceAt(float sum) => tolerance * sum * (tolerance * sum);
}
