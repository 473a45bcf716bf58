using MathNet.Numerics.Statistics;
using PermPS.Methods.Shared.Sampling;
using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.Frontier;

/// <summary>
/// Widens the islands until they agree. If the method is then near the lead and the run will be long, it searches
/// for a better order of the rows and tries again.
/// </summary>
internal sealed class FrontierPilot(
    FrontierMethod method,
    BlockTask<PlainBlock> task,
    Standings standings,
    IWorkContext context
)
{
    private const int Narrowest = 64;
    private const int Widening = 4;

    /// <summary>The next, wider trial costs about this many times the last.</summary>
    private const double NextTrialCost = 6;

    /// <summary>
    /// At this variance of their logarithms, islands are near enough to normal for it to be believed.
    /// </summary>
    private const double AgreeingVariance = 0.2;

    /// <summary>Fewer islands that reach a matching give no usable spread.</summary>
    private const int FewestAlive = 3;

    /// <summary>Wider islands do not make up for being so many times slower than the leader.</summary>
    private const double HopelessLag = 100;

    /// <summary>A better order can make up for being so many times slower than the leader.</summary>
    private const double RecoverableLag = 10;

    private const double FirstSearchSeconds = 0.02;
    private const double LongestSearchSeconds = 5;

    /// <summary>A shorter run does not repay a second search and pilot.</summary>
    private const double LongRunSeconds = 1;

    /// <summary>A first trial may take this much of the horizon, and of the time that a settled leader needs.</summary>
    private const double ShareOfHorizon = 0.25;
    private const double ShareOfLeader = 0.5;

    public FrontierContender? Run()
    {
        // On a dense block a frontier soon holds most columns, so it is only tried when the leader has real trouble.
        double affordable = AffordableSeconds();
        if (task.Block.Matrix.NonZeroCount * Cost.Frontier.PilotPerEntry >= affordable)
        {
            return null;
        }

        FrontierEstimator frontier = AfterSearch(Math.Min(standings.PilotSeconds, FirstSearchSeconds));
        if (Contender.Pieces * Narrowest * frontier.ParticleSeconds >= affordable)
        {
            return null;
        }

        FrontierContender contender = Widen(frontier, Narrowest);
        double runSeconds = Math.Min(standings.SecondsOf(contender), standings.Horizon);
        bool mayWin = standings.SecondsOf(contender) < RecoverableLag * standings.BestSeconds;
        bool repaysSearch = mayWin && runSeconds > LongRunSeconds;
        if (!repaysSearch)
        {
            return contender;
        }

        double searchSeconds = Math.Min(LongestSearchSeconds, Standings.PilotShareOfHorizon * runSeconds);
        return Widen(AfterSearch(searchSeconds), contender.Recipe.Width);
    }

    private double AffordableSeconds()
    {
        if (standings.Leader is not { } leader)
        {
            return double.PositiveInfinity;
        }

        double ofHorizon = ShareOfHorizon * standings.Horizon;
        return leader.IsSettled ? Math.Min(ofHorizon, ShareOfLeader * standings.BestSeconds) : ofHorizon;
    }

    private FrontierEstimator AfterSearch(double seconds) =>
        new(task.Block, FrontierEstimator.SearchFor(seconds), context);

    private FrontierContender Widen(FrontierEstimator frontier, int width)
    {
        FrontierContender contender = Try(frontier.WithWidth(width));
        while (ShouldWiden(contender))
        {
            contender = Try(frontier.WithWidth(Widening * contender.Recipe.Width));
        }

        return contender;
    }

    private bool ShouldWiden(FrontierContender contender)
    {
        bool agrees = contender.Variance < AgreeingVariance;
        bool isTooCostly = NextTrialCost * contender.Pilot.Seconds > standings.PilotSeconds;
        bool isWidest = Widening * contender.Recipe.Width > FrontierEstimator.UsualWidest;
        bool isHopeless =
            double.IsFinite(contender.Inefficiency)
            && standings.SecondsOf(contender) > HopelessLag * standings.BestSeconds;
        return !(agrees || isTooCostly || isWidest || isHopeless);
    }

    private FrontierContender Try(FrontierEstimator frontier)
    {
        int width = frontier.Width;
        Sample[] islands = Contender.Trial(frontier, width, width * frontier.ParticleSeconds, standings, context);

        // The variance of the logarithm falls in step with the width even while it is large. That of the weights does
        // not.
        double[] logs = [.. islands.Where(island => !island.Sum.IsZero).Select(island => Elementary.Log(island.Sum))];
        int dead = islands.Length - logs.Length;
        double variance =
            logs.Length < FewestAlive ? Contender.HopelessVariance : logs.AsEnumerable().Variance() + dead;
        var recipe = new Recipe(method.Name) { Width = width, Search = frontier.Search };
        return new FrontierContender(method, task, recipe, frontier, Sample.Total(islands), variance);
    }
}
