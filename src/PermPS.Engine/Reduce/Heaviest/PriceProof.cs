using System.Runtime.CompilerServices;
using PermPS.Matrices;
using PermPS.Numerics;

namespace PermPS.Reduce;

/// <summary>
/// Turns prices that nearly prove a matching of all rows the cheapest into prices that do, by Bellman and Ford.
/// A column that tempts another row is lowered until it no longer does, and its own row then looks round again.
/// </summary>
/// <param name="flow">Gives the costs and totals, and is left as it is.</param>
/// <param name="entries">The matching, by row.</param>
/// <param name="prices">By column, with the hub at 0. They are lowered in place.</param>
/// <param name="usualGap">A usual difference of costs. Prices near 0 carry the rounding of numbers that large.</param>
internal sealed class PriceProof(Circulation flow, int[] entries, double[] prices, double usualGap)
{
    private const int Nobody = -1;

    /// <summary>The share of its terms within which a gain counts as 0: the rounding of a long exchange.</summary>
    private const double Rounding = 1.0 / (1L << 46);

    /// <summary>Prices that still fall after so many passes over all pairs are taken to fall for ever.</summary>
    private const int MostPasses = 20;

    private readonly Pattern pattern = flow.Pattern;
    private readonly int[] owners = new int[prices.Length];
    private readonly bool[] isWaiting = new bool[entries.Length];
    private readonly Queue<int> waiting = new(entries.Length);
    private long pairsLeft = (long)MostPasses * flow.Pattern.Count;

    /// <summary>No free column lies below it, and no taken one above it that might be left free.</summary>
    private double hubPrice;

    /// <returns>Null when the prices do not come to rest, as happens if there is a cheaper matching.</returns>
    public PricedAssignment? Find()
    {
        Array.Fill(owners, Nobody);
        for (int row = 0; row < entries.Length; row++)
        {
            Pulse.Count();
            owners[pattern.Column[entries[row]]] = row;
            Wake(row);
        }

        while (waiting.Count > 0 && pairsLeft > 0)
        {
            double hubBefore = hubPrice;
            while (pairsLeft > 0 && waiting.TryDequeue(out int row))
            {
                isWaiting[row] = false;
                LowerWhatTempts(row);
            }

            if (hubPrice < hubBefore)
            {
                LowerToHub();
            }
        }

        IEnumerable<double> ofRows = Enumerable.Range(0, entries.Length).Pulsing().Select(RowPrice);
        return waiting.Count == 0 ? new PricedAssignment(entries, [.. ofRows, .. prices, hubPrice]) : null;
    }

    private double RowPrice(int row) => prices[pattern.Column[entries[row]]] - flow.Costs[entries[row]];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LowerWhatTempts(int row)
    {
        Count(pattern[row].Length);
        double rowPrice = RowPrice(row);
        for (int entry = pattern.Start[row]; entry < pattern.Start[row + 1]; entry++)
        {
            int column = pattern.Column[entry];
            double highest = flow.Costs[entry] + rowPrice;
            if (prices[column] - highest > Rounding * (Math.Abs(rowPrice) + Math.Abs(highest) + usualGap))
            {
                Lower(column, highest);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LowerToHub()
    {
        Count(prices.Length);
        for (int column = 0; column < prices.Length; column++)
        {
            bool mightBeLeft = owners[column] != Nobody && !flow.Totals[entries.Length + column].IsFixed;
            if (mightBeLeft && prices[column] > hubPrice)
            {
                Lower(column, hubPrice);
            }
        }
    }

    private void Lower(int column, double price)
    {
        prices[column] = price;
        if (owners[column] == Nobody)
        {
            hubPrice = Math.Min(hubPrice, price);
        }
        else
        {
            Wake(owners[column]);
        }
    }

    private void Wake(int row)
    {
        if (!isWaiting[row])
        {
            isWaiting[row] = true;
            waiting.Enqueue(row);
        }
    }

    private void Count(int pairs)
    {
        pairsLeft -= pairs;
        Pulse.Count(pairs);
    }
}
