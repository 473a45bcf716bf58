using System.Management.Automation;
using PermPS.Questions;
using PermPS.Work;

namespace PermPS.Cmdlets;

[Cmdlet(VerbsLifecycle.Invoke, "SmcRun")]
[OutputType(typeof(SmcRun))]
public sealed class InvokeSmcRunCommand : SmcCmdlet
{
    [Parameter]
    [ValidateSet(
        nameof(PermanentMethod.JasraWang),
        nameof(PermanentMethod.IdealSmc),
        nameof(PermanentMethod.Annealing),
        nameof(PermanentMethod.AdaptiveSmc)
    )]
    public PermanentMethod Method { get; set; } = PermanentMethod.JasraWang;

    [Parameter]
    [ValidateRange(2, int.MaxValue)]
    public int Particles { get; set; } = PermanentOptions.DefaultParticles;

    private protected override object Process(Matrix matrix)
    {
        SmcRun run = Solver.Trace(
            matrix,
            CreateOptions() with
            {
                Method = Method,
                Particles = Particles,
            },
            CreateSetup()
        );
        Warn(run.Result);
        return JsonDepth.Fit(run);
    }
}
