using PermPS.Matrices;
using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.Guided;

/// <summary>
/// The tables for building assignments of a block with quotas, one line of a side after the other. Each line of the
/// other side, a partner, looks ahead on its own: its ways to finish with the lines to come, weighed by their beliefs.
/// A partial assignment's target is its weight times all those ways, which in the end is just its weight.
/// </summary>
internal sealed class Twist
{
    private readonly QuotaBeliefs beliefs;
    private readonly Side visited;

    /// <param name="order">The lines of <paramref name="visited"/>, in the order of their turns.</param>
    public Twist(QuotaBeliefs beliefs, Side visited, Side partners, int[] order)
    {
        this.beliefs = beliefs;
        this.visited = visited;
        PartnerCount = partners.Count;
        MostPairs = visited.Quotas.Sum(quota => quota.Most);

        var met = new List<WideNumber>[partners.Count];
        for (int partner = 0; partner < met.Length; partner++)
        {
            met[partner] = [];
        }

        foreach (int line in order)
        {
            int[] entries = visited.Entries(line);
            for (int place = 0; place < entries.Length; place++)
            {
                met[visited.Pattern[line][place]]
                    .Add(beliefs.Weights[entries[place]] * visited.Factors[entries[place]]);
            }
        }

        LineSums[] lookahead =
        [
            .. met.Select((weights, partner) => new LineSums([.. weights], partners.Quotas[partner])),
        ];
        Factor = lookahead.Aggregate((WideNumber)1, (product, sums) => product * sums.Total);
        int[] meetings = new int[partners.Count];
        Turns = Array.ConvertAll(order, line => LayTurn(line, lookahead, meetings));
    }

    public Turn[] Turns { get; }

    public int PartnerCount { get; }

    public int MostPairs { get; }

    /// <summary>What was taken out of the tables, to keep them within a double's range.</summary>
    public WideNumber Factor { get; private set; }

    /// <summary>The forecast for one path.</summary>
    public double PathSeconds =>
        Turns.Sum(turn => turn.Offers.Length * (Cost.Quotas.Offer + Cost.Quotas.Count * turn.Top) + Cost.Quotas.Turn);

    /// <summary>The tables of both sides are held at once, while the better is chosen.</summary>
    public static void RequireMemory(Pattern pattern, Quotas quotas)
    {
        double ofRows = quotas.Rows.Select((quota, row) => TableBytes(quota, pattern[row].Length)).Sum();
        double ofColumns = quotas.Columns.Zip(pattern.ColumnLengths(), TableBytes).Sum();
        MemoryBudget.Require(
            ofRows + ofColumns,
            "An estimate under these limits",
            "Use fewer lines, or fewer partners a line."
        );
    }

    private static double TableBytes(Quota quota, int choices) =>
        2.0 * sizeof(double) * choices * (quota.Top(choices) + 1);

    /// <param name="meetings">How many lines have met each partner so far.</param>
    private Turn LayTurn(int line, LineSums[] lookahead, int[] meetings)
    {
        // Dividing by the line's factor undoes the beliefs in the look-ahead. What its entries share of that goes
        // into the weights of its counts, so that what is left for each entry is near a chance.
        WideNumber usual = beliefs.UsualFactor(visited, line);
        int[] entries = visited.Entries(line);
        var offers = new PartnerOffer[entries.Length];
        List<Odds> odds = [];
        for (int place = 0; place < entries.Length; place++)
        {
            int entry = entries[place];
            int partner = visited.Pattern[line][place];
            LineSums sums = lookahead[partner];
            int meeting = meetings[partner]++;
            Pulse.Count(1 + sums.Top);
            offers[place] = new PartnerOffer(entry, partner, sums.Top, odds.Count);
            WideNumber believed = beliefs.Weights[entry] * visited.Factors[entry];
            WideNumber excess = WideNumber.Max(1, usual / visited.Factors[entry]);
            Factor *= excess;
            for (int count = 0; count <= Math.Min(sums.Top, meeting); count++)
            {
                WideNumber passing = sums.AfterPassing(meeting, count);
                WideNumber taking = sums.AfterTaking(meeting, count);
                WideNumber scale = (passing + believed * taking) * excess;
                odds.Add(
                    scale.IsZero
                        ? default
                        : new Odds((double)(passing / scale), (double)(beliefs.Weights[entry] * usual * taking / scale))
                );
            }
        }

        return new Turn(offers, [.. odds], visited.IsFree(line) ? null : CountWeights(visited.Quotas[line], usual));
    }

    private double[] CountWeights(Quota quota, WideNumber usual)
    {
        int heaviest = usual < 1 ? quota.Most : quota.Least;
        Factor /= usual.Pow(heaviest);
        return
        [
            .. Enumerable
                .Range(0, quota.Most + 1)
                .Select(count => quota.Holds(count) ? (double)usual.Pow(heaviest - count) : 0),
        ];
    }
}

/// <summary>The factors by which the target changes when a line passes over a partner, or takes it.</summary>
internal readonly record struct Odds(double Pass, double Take);

/// <summary>One entry of a line.</summary>
/// <param name="Top">The partner's count stops here.</param>
/// <param name="FirstOdds">Where its odds start in the turn's table. They go by the partner's count.</param>
internal readonly record struct PartnerOffer(int Entry, int Partner, int Top, int FirstOdds);

/// <summary>One line's choice of its partners.</summary>
/// <param name="CountWeights">By the number of partners that it takes. Null when it may take any number.</param>
internal sealed record Turn(PartnerOffer[] Offers, Odds[] Odds, double[]? CountWeights)
{
    /// <summary>The highest number of partners that needs counting.</summary>
    public int Top => (CountWeights?.Length ?? 1) - 1;
}
