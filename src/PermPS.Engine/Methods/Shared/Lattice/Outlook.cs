using PermPS.Numerics;
using PermPS.Work;

namespace PermPS.Methods.Shared.Lattice;

/// <summary>
/// Tells from the states so far whether the end of a route is in reach. It supposes that every later layer has the
/// same power of its forecast as the current one. Early on, that may be far off, but going on costs little. So the
/// doubt goes to the attempt at first, and less so the more it has used of its time or memory.
/// </summary>
internal sealed class Outlook(RouteBase route, Allowance allowance, double moveSeconds, double mostStates)
{
    /// <summary>Fewer states say little about how many will follow.</summary>
    private const int TellingStates = 5000;

    /// <summary>A route whose forecast has this many moves on states is judged on less evidence.</summary>
    private const double HopelessWork = 1e15;
    private const int TellingStatesIfHopeless = TellingStates / 10;

    /// <summary>The first look comes at the latest when this share of the allowed time is spent.</summary>
    private const double UncheckedShare = 0.02;

    /// <summary>A look walks the whole route, so the next waits for the states or the time to grow so much.</summary>
    private const double GrowthBetweenLooks = 1.3;

    /// <summary>The factor by which an extrapolation may pass the allowance while nothing is spent.</summary>
    private const double FirstLeeway = 8;

    /// <summary>
    /// Once this share of the time is spent, the rest must fit with no leeway. On random sparse blocks a failed attempt
    /// then costs about 4% of its allowance, and about one in 20 that would just have fitted is given up.
    /// </summary>
    private const double ShareAtRisk = 0.1;

    /// <summary>Keeps a quotient defined where only one state is forecast, whose logarithm is 0.</summary>
    private const double TinyLog = 1e-9;

    private double nextStates = route.Work() > HopelessWork ? TellingStatesIfHopeless : TellingStates;
    private double nextSeconds = UncheckedShare * allowance.Seconds;

    /// <param name="states">How many there are before the step.</param>
    public bool IsHopeless(int step, int states)
    {
        double spentAfter = allowance.Spent + moveSeconds * states * route.MovesOf(step);
        if (states <= nextStates && spentAfter <= nextSeconds)
        {
            return false;
        }

        nextStates = Math.Max(nextStates, GrowthBetweenLooks * states);
        nextSeconds = Math.Max(nextSeconds, GrowthBetweenLooks * spentAfter);

        double fill = Math.Min(1, Elementary.Log(states) / (route.LogStatesBefore(step) + TinyLog));
        double stake = Math.Max(spentAfter / (ShareAtRisk * allowance.Seconds), states / mostStates);
        double trust = 1 - Math.Sqrt(Math.Min(1, stake));
        double leeway = (double)Elementary.Exp(trust * Elementary.Log(FirstLeeway));
        bool isTooSlow = route.Work(step, fill) * moveSeconds > leeway * allowance.Left;
        return isTooSlow || route.MostStates(step, fill) > leeway * mostStates;
    }
}
