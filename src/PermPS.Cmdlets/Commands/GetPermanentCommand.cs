using System.Management.Automation;
using PermPS.Plan;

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

    private protected override object? Process(Matrix matrix)
    {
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
        return Warn(Solver.Solve(matrix, options, CreateContext()));
    }
}
