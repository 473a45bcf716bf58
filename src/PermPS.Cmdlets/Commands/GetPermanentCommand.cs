using System.Management.Automation;
using System.Management.Automation.Runspaces;
using PermPS.Numerics;
using PermPS.Questions;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Cmdlets;

[Cmdlet(VerbsCommon.Get, "Permanent")]
[OutputType(typeof(PermanentResult))]
public sealed class GetPermanentCommand : SamplingCmdlet
{
    [Parameter]
    public PermanentMethod Method { get; set; }

    [Parameter]
    [ValidateRange(2, int.MaxValue)]
    public int? Particles { get; set; }

    [Parameter]
    [ValidateBetween(0, 1, "Give a share between 0 and 1, such as 0.01 for 1%.")]
    public double? RelativeError { get; set; }

    [Parameter]
    [ValidateConfidence]
    public double Confidence { get; set; } = PermanentOptions.DefaultConfidence;

    [Parameter]
    [ValidateSeconds]
    public double? TimeLimit { get; set; }

    [Parameter]
    public SwitchParameter Force { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Checkpoint { get; set; }

    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int? Shard { get; set; }

    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int? ShardCount { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [AnyList]
    public PSSession[]? Session { get; set; }

    private protected override object? Process(Matrix matrix)
    {
        bool wantsShare = Shard is not null || ShardCount is not null;
        bool isValidShare = Checkpoint is not null && Shard <= ShardCount;
        if (wantsShare && !isValidShare)
        {
            throw new RefusalException("A share needs -Checkpoint, -ShardCount, and a -Shard from 1 to -ShardCount.");
        }

        var options = new PermanentOptions
        {
            Method = Method,
            Particles = Particles,
            RelativeError = RelativeError,
            Confidence = Confidence,
            TimeLimit = TimeLimit,
            Seed = NextSeed(),
            Force = Force,
        };
        RunSetup setup = WithCheckpointAndSessions(CreateSetup());
        if ((Shard, ShardCount) is (int shard, int count))
        {
            Solver.RunShare(matrix, options, shard, count, setup);
            return null;
        }

        return Warn(JsonDepth.Fit(Solver.Solve(matrix, options, setup)));
    }

    private RunSetup WithCheckpointAndSessions(RunSetup setup)
    {
        if (Checkpoint is not null)
        {
            setup = setup with { Checkpoint = new Checkpoint(this.Resolve(Checkpoint), seedIsGiven: Seed is not null) };
        }

        if (Session is not null)
        {
            // The default is this machine's number of cores, which says nothing of a host's.
            bool isThrottled = MyInvocation.BoundParameters.ContainsKey(nameof(ThrottleLimit));
            setup = setup with { Runner = new SessionRunner(Session, isThrottled ? ThrottleLimit : 0, setup.Listener) };
        }

        return setup;
    }
}
