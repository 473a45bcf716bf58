using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.Shared.Lattice;

/// <summary>Finds the route for an exact sum, with an effort that suits what it can save.</summary>
internal static class RouteSearch
{
    /// <summary>Below this forecast a better route saves nothing that anyone would notice.</summary>
    private const double CheapSeconds = 0.005;

    /// <summary>Above this forecast not even a far better route would be affordable.</summary>
    private const double HopelessSeconds = 1e6;

    /// <summary>Longer sums get no longer search.</summary>
    private const double LongestSearchedSeconds = 10;

    /// <summary>One second of forecast buys this many steps of searching: a few per cent of it.</summary>
    private const double StepsPerSecondSaved = 4e6;

    /// <returns>The route through a plain block, and the effort that finds it again.</returns>
    public static (Route Route, long Search) Within(
        PlainBlock block,
        Gives wanted,
        double allowedSeconds,
        IWorkContext context
    ) => Within(search => Find(block, wanted, search, context), allowedSeconds);

    /// <summary>Searches harder only where a first route is neither cheap nor hopeless.</summary>
    /// <param name="find">Gives the best route that an effort finds.</param>
    public static (TRoute Route, long Search) Within<TRoute>(Func<long, TRoute> find, double allowedSeconds)
        where TRoute : RouteBase
    {
        TRoute first = find(0);
        double forecast = first.Work() * (Cost.Lattice.IntegerMove + first.LookUpSeconds);
        if (forecast is <= CheapSeconds or >= HopelessSeconds)
        {
            return (first, 0);
        }

        double worthSaving = Math.Min(forecast, Math.Min(allowedSeconds, LongestSearchedSeconds));
        long search = (long)(StepsPerSecondSaved * worthSaving);
        return (search > 0 ? find(search) : first, search);
    }

    /// <summary>Visits rows or columns, or merges columns on the way: whichever promises the least work.</summary>
    public static Route Find(PlainBlock block, Gives wanted, long search, IWorkContext context)
    {
        var byRows = new Route(block, byColumns: false, mergeEqual: true, search, context);
        var byColumns = new Route(block, byColumns: true, mergeEqual: true, search, context);
        Route best = Shorter(byRows, byColumns);
        double seconds = best.Work() * Cost.Lattice.IntegerMove;
        if (wanted != Gives.Value || seconds <= CheapSeconds)
        {
            return best;
        }

        double mostWork = Math.Min(seconds, HopelessSeconds) / Cost.Lattice.IntegerMove;
        return Route.Merging(block, mostWork) is { } merging ? Shorter(best, merging) : best;
    }

    private static Route Shorter(Route first, Route second) => second.Work() < first.Work() ? second : first;
}
