using PermPS.Numerics;

namespace PermPS.Methods.Shared.Lattice;

/// <summary>
/// Forecasts the number of states along a route, as if every way to spread the matched rows over the open classes could
/// occur.
/// </summary>
/// <param name="slack">By how much the number of used open columns can vary.</param>
/// <param name="skips">True when it varies downwards, because rows may be skipped.</param>
internal sealed class StateCensus(int slack, bool skips)
{
    private readonly List<double> logFactorials = [0];
    private int openClasses;

    /// <summary>The columns of open classes that the rows so far could have used.</summary>
    private int places;

    /// <summary>How many of the places are used, but for the slack.</summary>
    private int used;

    /// <summary>The logarithm of the product, over the open classes, of how many counts each can show.</summary>
    private double logAnyCounts;

    /// <summary>The least of three bounds: any counts, any subset of the places, any multiset of the classes.</summary>
    public double LogStates
    {
        get
        {
            if (openClasses == 0)
            {
                return 0;
            }

            int leastUsed = Math.Clamp(skips ? used - slack : used, 0, places);
            int mostUsed = Math.Clamp(skips ? used : used + slack, 0, places);
            double logTotals = Elementary.Log(mostUsed - leastUsed + 1);

            // No total has more states than the one nearest half. Choosing the free places is choosing the used ones.
            int likeliest = Math.Clamp(places / 2, leastUsed, mostUsed);
            int chosen = Math.Min(likeliest, places - likeliest);
            double logSubsets = LogChoose(places, chosen);
            double logMultisets = LogChoose(openClasses - 1 + chosen, chosen);
            double logChoices = logTotals + Math.Min(logSubsets, logMultisets);
            return Math.Max(0, Math.Min(logAnyCounts, logChoices));
        }
    }

    /// <summary>Notes that a row has an entry in a class.</summary>
    /// <param name="full">The highest count that the class can reach.</param>
    /// <param name="seen">How many rows have met the class, this one included.</param>
    public void See(int full, int seen)
    {
        if (seen > full)
        {
            return;
        }

        places++;
        if (seen == 1)
        {
            openClasses++;
            logAnyCounts += Elementary.Log2;
        }
        else
        {
            logAnyCounts += Elementary.Log((seen + 1.0) / seen);
        }
    }

    public void AddRow() => used++;

    public void Close(int full)
    {
        openClasses--;
        places -= full;
        used -= full;
        logAnyCounts -= full == 1 ? Elementary.Log2 : Elementary.Log(full + 1);
    }

    private double LogChoose(int n, int k)
    {
        while (logFactorials.Count <= n)
        {
            logFactorials.Add(logFactorials[^1] + Elementary.Log(logFactorials.Count));
        }

        return logFactorials[n] - logFactorials[k] - logFactorials[n - k];
    }
}
