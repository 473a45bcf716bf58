using System.Management.Automation;
using PermPS.Methods.Published;
using PermPS.Work;

namespace PermPS.Cmdlets;

[Cmdlet(VerbsCommon.Get, "SmcVarianceBound")]
[OutputType(typeof(VarianceBound))]
public sealed class GetSmcVarianceBoundCommand : EngineCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [ValidateRange(2, 100_000)]
    public int Size { get; set; }

    [Parameter(Position = 1)]
    [ValidateRange(1, long.MaxValue)]
    public long Particles { get; set; } = PermanentOptions.DefaultParticles;

    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int? Stages { get; set; }

    [Parameter]
    [ValidateBetween(0, 1e100, "Give a number above 0.")]
    [Alias("C")]
    public double Constant { get; set; } = 1;

    [Parameter]
    [ValidateBetween(1e-100, 1e100, "Give a number above 0, such as 0.01.")]
    [Alias("RelativeVariance")]
    public double WantedVariance { get; set; } = 0.01;

    protected override void ProcessRecord() =>
        Emit(Size, () => MainTheorem.Apply(Size, Particles, Stages, Constant, WantedVariance));
}
