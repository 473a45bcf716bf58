using System.Management.Automation;
using PermPS.Work;

namespace PermPS.Cmdlets;

/// <summary>A command that opens every setting of an annealed run.</summary>
public abstract class SmcCmdlet : SamplingCmdlet
{
    private protected SmcCmdlet() { }

    [Parameter]
    public CoolingSchedule? Schedule { get; set; }

    [Parameter]
    [ValidateSet("1", "2")]
    public int? Estimate { get; set; }

    [Parameter]
    [ValidateBetween(1e-100, 1e6, "Give a small number above 0, such as 1e-10.")]
    public double? Delta { get; set; }

    [Parameter]
    [ValidateShare]
    [Alias("EssThreshold")]
    public double? Threshold { get; set; }

    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    [Alias("MovesPerStage")]
    public int? Moves { get; set; }

    [Parameter]
    public Resampling? Resampling { get; set; }

    [Parameter]
    [ValidateConfidence]
    public double Confidence { get; set; } = PermanentOptions.DefaultConfidence;

    [Parameter]
    public SwitchParameter Force { get; set; }

    private protected PermanentOptions CreateOptions() =>
        new()
        {
            Confidence = Confidence,
            Seed = NextSeed(),
            Force = Force,
            Smc = new SmcSettings
            {
                Schedule = Schedule,
                Estimate = Estimate,
                Delta = Delta,
                Threshold = Threshold,
                Moves = Moves,
                Resampling = Resampling,
            },
        };
}
