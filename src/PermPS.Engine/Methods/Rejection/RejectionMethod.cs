using PermPS.Bounds;
using PermPS.Methods.Shared.Lattice;
using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.Rejection;

/// <summary>
/// Rejection sampling under a bound that nests. Its interval is proven and its draws are exactly fair, but other
/// methods reach an error far sooner, so it enters no contest. A particle is a trial.
/// </summary>
internal sealed class RejectionMethod : EstimatingMethod<PlainBlock>
{
    /// <summary>The pilot ends at this relative standard error, or after so many seconds by forecast.</summary>
    private const double PilotError = 0.05;
    private const double PilotSeconds = 0.4;

    /// <summary>A run that expects fewer accepted trials in all its time would prove next to nothing.</summary>
    private const double FewestAccepted = 10;

    /// <summary>
    /// Going on past the plan costs a wider interval. So it has this many more accepted trials, for each part of the
    /// value that one standard error may be: enough for their own spread, and for the one that the interval gives away.
    /// </summary>
    private const double SpareAccepted = 8;

    /// <summary>More are added later if these fall short, so this only keeps the first list of units short.</summary>
    private const int MostUnitsAtFirst = 1 << 16;

    /// <summary>Doubles count so many trials exactly.</summary>
    private const double MostTrials = 1e15;

    /// <summary>One of several blocks is summed if that takes no longer. Its trials hardly ever take less.</summary>
    private const double ShortcutSeconds = 0.1;

    /// <summary>Work units branch from 0 upwards.</summary>
    private const int PilotBranch = -1;

    public override string Name => "Rejection";

    public override PermanentMethod Choice => PermanentMethod.Rejection;

    public override Gives Gives => Gives.Value | Gives.Draws;

    public override void Check(Matrix matrix, PermanentOptions options) => Refuse.UnlessSamplingWorks(matrix, Name);

    /// <summary>The widths of proven intervals add up, so each of k blocks needs k² times the trials of one.</summary>
    public override BlockPlan? Shortcut(BlockTask<PlainBlock> task, double horizon, IWorkContext context)
    {
        bool sharesAnError = task is { ShareOfRisk: < 1, Options.Particles: null };
        var allowance = new Allowance(Math.Min(ShortcutSeconds, horizon)) { MayRound = true };
        return sharesAnError ? RowByRowPlan.Attempt(task.Block, allowance, context) : null;
    }

    public override BlockPlan Plan(BlockTask<PlainBlock> task, double horizon, IWorkContext context)
    {
        PermanentOptions options = task.Options;
        var bound = new NestedBound(task.Block.Scaled);
        Prospects Pilot(double seconds) =>
            Prospects.Of(bound, PilotError, seconds, task.Key.Branch(PilotBranch), context);
        Recipe recipe;
        if (options is { Particles: { } particles, Target: null })
        {
            // The first few probes tell how long a trial takes, and the rate is not needed.
            recipe = UnitSize.Spread(new Recipe(Name), particles, pieces: particles, Pilot(seconds: 0).TrialSeconds);
        }
        else
        {
            Prospects prospects = Pilot(Math.Min(PilotSeconds, Standings.PilotShareOfHorizon * horizon));
            RefuseIfHopeless(task, prospects, horizon);
            double trials = TrialsFor(task, prospects, horizon);
            RefuseIfEndless(options, trials * prospects.TrialSeconds);
            recipe = Cut(trials, prospects.TrialSeconds, horizon);
        }

        // The answer needs the bounds. Asking for them now makes their time count towards the limit.
        BlockBounds.Of(task.Block);
        return new RejectionPlan(task, recipe, bound);
    }

    public override BlockPlan Build(BlockTask<PlainBlock> task, Recipe recipe, IWorkContext context) =>
        new RejectionPlan(task, recipe, new NestedBound(task.Block.Scaled));

    public override IAssignmentDistribution? AttemptExactDistribution(
        DistributionRequest<PlainBlock> request,
        Allowance allowance,
        IWorkContext context
    ) => RejectionDistribution.Attempt(request, allowance, context);

    protected override bool AcceptsEntries(Block block) => block.Matrix.IsNonNegative;

    private static void RefuseIfHopeless(BlockTask<PlainBlock> task, Prospects prospects, double horizon)
    {
        double seconds = task.Options.IsResumable ? Refuse.LongestSeconds : horizon;
        if (task.Options.Force || FewestAccepted * prospects.AcceptanceSeconds <= seconds)
        {
            return;
        }

        string rate = prospects.Rate.IsZero
            ? "next to no trial"
            : FormattableString.Invariant($"roughly one trial in {1 / prospects.Rate:g2}");
        bool timeWouldHelp =
            !task.Options.IsResumable && FewestAccepted * prospects.AcceptanceSeconds <= Refuse.LongestSeconds;
        string advice = timeWouldHelp ? "raise -TimeLimit" : "add -Force to start it anyway";
        throw new RefusalException(
            $"Rejection would accept {rate} on the {task.Block} block, too few to prove anything in "
                + $"{Wording.Duration(seconds)}. Leave out -Method to get an estimate, or {advice}."
        );
    }

    /// <summary>The planner sees only the first list of units, which may be a small part of the run.</summary>
    private static void RefuseIfEndless(PermanentOptions options, double seconds)
    {
        if (options.Deadline is null)
        {
            Refuse.IfTooLong(seconds, "This run", "Raise -RelativeError, set -TimeLimit", options.Force);
        }
    }

    /// <summary>Where no error is asked for, it aims at the usual one as far as the horizon's seconds allow.</summary>
    private static double TrialsFor(BlockTask<PlainBlock> task, Prospects prospects, double horizon)
    {
        PermanentOptions options = task.Options;
        double error = RejectionPlan.ShareOfError(task, options.Target ?? PermanentOptions.DefaultRelativeError);
        double parts = RateInterval.Deviations(Look.PlannedShare * task.Risk) / error;
        double rate = prospects.CautiousRate;
        double accepted = (1 - rate) * parts * parts + SpareAccepted * parts;
        double most = options.Target is null ? horizon / prospects.TrialSeconds : MostTrials;
        return Math.Max(Math.Min(accepted / rate, most), options.Particles ?? 1);
    }

    private Recipe Cut(double trials, double trialSeconds, double horizon)
    {
        double seconds = trials * trialSeconds;
        double unitSeconds = Math.Min(UnitSize.Seconds(seconds, horizon), seconds / UnitSize.FewestSampleUnits);
        long each = (long)Math.Ceiling(unitSeconds / trialSeconds);
        int units = (int)Math.Min(Math.Ceiling(trials / each), MostUnitsAtFirst);
        return new Recipe(Name, units, units * each) { UnitSeconds = each * trialSeconds };
    }
}
