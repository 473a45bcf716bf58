using PermPS.Numerics;

namespace PermPS.Methods.Shared.Lattice;

/// <summary>Forecasts the number of states along a route, as if every way to spread the matched rows over the open classes could occur.</summary>
/// <param name="slack">By how much the number of used open columns can vary.</param>
/// <param name="skips">True when it varies downwards, because rows may be skipped.</param>
internal sealed class StateCensus(int slack, bool skips)
{
    private readonly List<double> logFactorials = [0];
    private int places,
        classes,
        used;
    private double logCombinations;

    public double LogStates
    {
        get
        {
            int least = Math.Clamp(skips ? used - slack : used, 0, places),
                most = Math.Clamp(skips ? used : used + slack, 0, places);
            int likeliest = Math.Clamp(places / 2, least, most),
                fewer = Math.Min(likeliest, places - likeliest);
            double spread = Elementary.Log(most - least + 1);

            // Three bounds: any counts, any subset of the places, and any multiset of the classes.
            return classes == 0
                ? 0
                : Math.Max(
                    0,
                    Math.Min(
                        logCombinations,
                        spread + Math.Min(LogChoose(places, fewer), LogChoose(classes - 1 + fewer, fewer))
                    )
                );
        }
    }

    /// <summary>A row has an entry in a class, which is the given one of those it has had.</summary>
    public void See(int full, int seen)
    {
        if (seen <= full)
        {
            classes += seen == 1 ? 1 : 0;
            places++;
            logCombinations += seen == 1 ? Elementary.Log2 : Elementary.Log((seen + 1.0) / seen);
        }
    }

    public void AddRow() => used++;

    public void Close(int full)
    {
        (classes, places, used) = (classes - 1, places - full, used - full);
        logCombinations -= full == 1 ? Elementary.Log2 : Elementary.Log(full + 1);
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
