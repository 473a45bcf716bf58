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

    /// <summary>Searches harder only where a first route is neither cheap nor hopeless.</summary>
    /// <returns>The route, and the effort that finds it again.</returns>
    public static (Route Route, long Search) Within(Block block, double allowedSeconds, IWorkContext context)
    {
        Route first = Find(block, search: 0, context);
        double forecast = first.Work() * Cost.Lattice.IntegerMove;
        if (forecast is <= CheapSeconds or >= HopelessSeconds)
        {
            return (first, 0);
        }

        double worthSaving = Math.Min(forecast, Math.Min(allowedSeconds, LongestSearchedSeconds));
        long search = (long)(StepsPerSecondSaved * worthSaving);
        return (search > 0 ? Find(block, search, context) : first, search);
    }

    /// <summary>Visits rows or columns, whichever promises fewer states.</summary>
    public static Route Find(Block block, long search, IWorkContext context)
    {
        var byRows = new Route(block, byColumns: false, mergeEqual: true, search, context);
        var byColumns = new Route(block, byColumns: true, mergeEqual: true, search, context);
        return byColumns.Work() < byRows.Work() ? byColumns : byRows;
    }
}
