using PermPS.Numerics;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Combine;

/// <summary>
/// Asks for more work units where an estimate is short of its target. That depends on the outcomes alone,
/// so a seed repeats it.
/// </summary>
internal static class Extension
{
    /// <summary>A little more than the shortfall asks for, so that one extension is usually enough.</summary>
    private const double Margin = 1.2;

    /// <summary>
    /// Small steps would tie the moment of stopping to the estimate, and large ones trust a rough variance.
    /// </summary>
    private const double LeastGrowth = 1.25;
    private const double MostGrowth = 8;

    /// <summary>An estimate that heavy weights carry doubles, up to this many times its first size.</summary>
    private const int MostUnsettledGrowth = 64;

    /// <summary>More units are no help where the standard error is this many times less than the rounding.</summary>
    private const double RoundingLead = 4;

    /// <summary>Nor where a block adds this many times less than an equal share to the variance.</summary>
    private const int NegligibleShare = 16;

    /// <summary>A run that was accepted may overrun the longest forecast by this factor, and no further.</summary>
    private const double MostOverrun = 2;

    /// <returns>False when there is nothing more to do.</returns>
    public static bool TryExtend(Tally tally)
    {
        Job job = tally.Job;
        if (job.Problem.Target is not { } target || tally.Answer.IsExact)
        {
            return false;
        }

        Interval interval = ErrorBar.Around(tally.Answer, job.Problem.Options.Confidence, complex: false);
        double shortfall = ErrorBar.RelativeError(interval, tally.Answer) / target;
        bool extended = false;
        for (int b = 0; b < job.Plans.Count; b++)
        {
            if (job.Plans[b] is not { CanGrow: true } plan)
            {
                continue;
            }

            double growth = Growth(tally, b, plan, shortfall);
            int wanted = (int)Math.Min(Math.Ceiling(growth * job.Wanted[b]), UnitSize.MostUnits);
            if (wanted > job.Wanted[b] && IsAffordable(wanted * plan.UnitSeconds, job.Problem.Options))
            {
                job.Wanted[b] = wanted;
                extended = true;
            }
        }

        return extended;
    }

    /// <param name="shortfall">The error of the whole answer over the wanted one.</param>
    private static double Growth(Tally tally, int b, BlockPlan plan, double shortfall)
    {
        Answer own = tally.Blocks[b].Answer;
        if (own.NeedsMore && tally.Job.Wanted[b] < MostUnsettledGrowth * plan.Recipe.Units)
        {
            return 2;
        }

        bool isAboveRounding = Math.Sqrt(own.Variance) * own.Value > own.Radius / RoundingLead;
        bool matters = own.Variance > tally.Answer.Variance / (NegligibleShare * tally.Blocks.Length);
        bool wouldHelp = shortfall > 1 && isAboveRounding && matters;
        return wouldHelp ? Math.Clamp(Margin * shortfall * shortfall, LeastGrowth, MostGrowth) : 1;
    }

    private static bool IsAffordable(double seconds, PermanentOptions options) =>
        options.Force || options.Deadline is not null || seconds < MostOverrun * Refuse.LongestSeconds;
}
