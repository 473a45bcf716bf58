namespace PermPS.Methods.Rejection;

/// <summary>
/// A number of work units at which a run may state its interval, with the share of the risk that it may use there.
/// The looks are fixed before the run, and their shares add up to at most 1. So all their intervals hold together,
/// and it does not matter what ended the run.
/// </summary>
internal readonly record struct Look(int Units, double ShareOfRisk)
{
    /// <summary>Most runs end as planned. The looks before that and those after it each get half of the rest.</summary>
    public const double PlannedShare = 0.9;

    /// <summary>Closer looks would leave fewer finished units unused, but less risk for each.</summary>
    private const double Spacing = 1.25;

    /// <summary>The last look that so many finished units allow. It has no units only if none is finished.</summary>
    public static Look Latest(int finished, int planned)
    {
        int units = planned;
        int steps = 0;
        for (; units > finished; steps++)
        {
            units = (int)(units / Spacing);
        }

        for (; units >= planned && Math.Ceiling(units * Spacing) <= finished; steps++)
        {
            units = (int)Math.Ceiling(units * Spacing);
        }

        // The sum of 1 / (s (s + 1)) over all steps is 1.
        return new Look(units, steps == 0 ? PlannedShare : (1 - PlannedShare) / 2 / (steps * (steps + 1)));
    }
}
