using PermPS.Numerics;
using PermPS.Work;

namespace PermPS.Methods.Rejection;

/// <summary>What a pilot expects of the trials. It only sizes a run, and no proof rests on it.</summary>
/// <param name="Rate">The share of trials that are accepted.</param>
/// <param name="Error">Its relative standard error, which is 1 when a single probe carries it, or none.</param>
/// <param name="TrialSeconds">The forecast for one trial.</param>
/// <param name="Spent">The forecast of the bound and the pilot.</param>
internal sealed record Prospects(WideNumber Rate, double Error, double TrialSeconds, double Spent)
{
    /// <summary>With fewer, the spread of the probes is too rough to stop by.</summary>
    private const int FewestProbes = 32;

    /// <summary>A plan allows for a rate that is lower by so many standard errors.</summary>
    private const double CautionErrors = 3;

    /// <summary>The true rate is hardly ever lower. Heavy weights that no probe met can only make it higher.</summary>
    public double CautiousRate => Math.Min(1, (double)Rate) / (1 + CautionErrors * Error);

    /// <summary>The forecast for one accepted trial. It may be infinite.</summary>
    public double AcceptanceSeconds => TrialSeconds / (double)Rate;

    /// <summary>Probes until the rate has the wanted error, or for so many seconds by forecast.</summary>
    public static Prospects Of(NestedBound bound, double error, double seconds, StreamKey key, IWorkContext context)
    {
        var trials = new Trials(bound, key.Open(), context);
        double probeSeconds = Trials.LongestSeconds(bound);
        Sample probes = default;
        while (probes.Count < FewestProbes || (ErrorOf(probes) > error && probes.Count * probeSeconds < seconds))
        {
            probes += trials.Probe();
        }

        double spent = Cost.Rejection.ScalingVisit * bound.Work + probes.Count * probeSeconds;
        return new Prospects(probes.Mean, ErrorOf(probes), probes.Seconds / probes.Count, spent);
    }

    private static double ErrorOf(Sample probes) => Math.Min(1, Math.Sqrt((probes.Inflation - 1) / (probes.Count - 1)));
}
