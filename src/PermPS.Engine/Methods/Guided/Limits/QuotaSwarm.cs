using System.Runtime.CompilerServices;
using PermPS.Methods.Shared.Smc;
using PermPS.Numerics;

namespace PermPS.Methods.Guided;

/// <summary>
/// Partial assignments that take their turns together. In each, the line draws its partners exactly in proportion to
/// the next target (conditional Poisson sampling), and the particle's weight is the sum over all such choices.
/// </summary>
internal sealed class QuotaSwarm : IAnnealedParticles
{
    private readonly Twist twist;
    private readonly RandomStream random;

    /// <summary>For each particle, how many lines have taken each partner.</summary>
    private readonly int[][] counts;

    /// <summary>For each particle, the entries that it has taken. Null when nobody will ask.</summary>
    private readonly List<int>[]? taken;

    /// <summary>For each number of a line's offers, the weight of taking each number of them.</summary>
    private readonly double[] ways;

    private int turn;

    public QuotaSwarm(Twist twist, int count, bool keepsEntries, RandomStream random)
    {
        this.twist = twist;
        this.random = random;
        counts = [.. Enumerable.Range(0, count).Select(_ => new int[twist.PartnerCount])];
        taken = keepsEntries ? [.. Enumerable.Range(0, count).Select(_ => new List<int>(twist.MostPairs))] : null;
        ways = new double[twist.Turns.Max(each => (each.Offers.Length + 1) * (each.Top + 1))];
    }

    public int Count => counts.Length;

    public bool AtLastTarget => turn == twist.Turns.Length;

    public int[] EntriesOf(int particle) => [.. taken![particle]];

    public WideNumber Reweight(Span<double> weights)
    {
        Turn next = twist.Turns[turn++];
        for (int particle = 0; particle < weights.Length; particle++)
        {
            if (weights[particle] > 0)
            {
                weights[particle] *= next.CountWeights is null ? ChooseFreely(next, particle) : Choose(next, particle);
            }
        }

        return 1;
    }

    public void Copy(ReadOnlySpan<int> sources, ReadOnlySpan<int> targets)
    {
        for (int k = 0; k < sources.Length; k++)
        {
            counts[sources[k]].CopyTo(counts[targets[k]], 0);
            taken?[targets[k]].Clear();
            taken?[targets[k]].AddRange(taken[sources[k]]);
        }
    }

    /// <summary>What a line has chosen stays.</summary>
    public void Move(ReadOnlySpan<double> weights) { }

    /// <summary>A line without a quota decides on each partner alone.</summary>
    private double ChooseFreely(Turn line, int particle)
    {
        double total = 1;
        foreach (PartnerOffer offer in line.Offers)
        {
            Odds odds = line.Odds[offer.FirstOdds + counts[particle][offer.Partner]];
            double either = odds.Pass + odds.Take;
            total *= either;
            if (random.NextDouble() * either < odds.Take)
            {
                Take(offer, particle);
            }
        }

        return total;
    }

    private double Choose(Turn line, int particle)
    {
        SumWays(line, counts[particle]);
        ReadOnlySpan<double> withAll = ways.AsSpan(line.Offers.Length * (line.Top + 1), line.Top + 1);
        double total = 0;
        int wanted = 0;
        for (int count = 0; count < withAll.Length; count++)
        {
            // Each count replaces the choice so far with its share of the total so far.
            double weight = withAll[count] * line.CountWeights![count];
            total += weight;
            if (weight > 0 && (weight == total || random.NextDouble() * total < weight))
            {
                wanted = count;
            }
        }

        TakeBackwards(line, wanted, particle);
        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumWays(Turn line, int[] ofPartner)
    {
        int width = line.Top + 1;
        Span<double> before = ways.AsSpan(0, width);
        before.Clear();
        before[0] = 1;
        PartnerOffer[] offers = line.Offers;
        for (int place = 0; place < offers.Length; place++)
        {
            Odds odds = line.Odds[offers[place].FirstOdds + ofPartner[offers[place].Partner]];
            Span<double> after = ways.AsSpan((place + 1) * width, width);
            double oneFewer = 0;
            for (int count = 0; count < after.Length; count++)
            {
                double same = before[count];
                after[count] = same * odds.Pass + oneFewer * odds.Take;
                oneFewer = same;
            }

            before = after;
        }
    }

    /// <summary>Picks the last partner that is taken, then the one before it, each with one random number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TakeBackwards(Turn line, int wanted, int particle)
    {
        int width = line.Top + 1;
        int[] ofPartner = counts[particle];
        int place = line.Offers.Length;
        for (int left = wanted; left > 0; left--)
        {
            // The weight of passing over all from here on, and taking all that are left earlier, falls past the level.
            double level = random.NextDouble() * ways[place * width + left];
            double passed = 1;
            do
            {
                place--;
                PartnerOffer offer = line.Offers[place];
                passed *= line.Odds[offer.FirstOdds + ofPartner[offer.Partner]].Pass;
            } while (passed * ways[place * width + left] > level);

            Take(line.Offers[place], particle);
        }
    }

    private void Take(PartnerOffer offer, int particle)
    {
        ref int count = ref counts[particle][offer.Partner];
        count = Math.Min(count + 1, offer.Top);
        taken?[particle].Add(offer.Entry);
    }
}
