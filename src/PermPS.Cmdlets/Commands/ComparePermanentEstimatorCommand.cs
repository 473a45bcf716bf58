using System.Management.Automation;
using PermPS.Questions;
using PermPS.Work;

namespace PermPS.Cmdlets;

[Cmdlet(VerbsData.Compare, "PermanentEstimator")]
[OutputType(typeof(EstimatorComparison))]
public sealed class ComparePermanentEstimatorCommand : SmcCmdlet
{
    [Parameter]
    [ValidateNotNullOrEmpty]
    [AnyList]
    public PermanentMethod[] Method { get; set; } = [PermanentMethod.AdaptiveSmc, PermanentMethod.JasraWang];

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ValidateRange(2, int.MaxValue)]
    [AnyList]
    public int[] Particles { get; set; } = [1000, PermanentOptions.DefaultParticles];

    [Parameter]
    [ValidateRange(2, 1_000_000)]
    public int Repeat { get; set; } = 50;

    [Parameter]
    [ValidateNotNull]
    public object? Expected { get; set; }

    private protected override object? Process(Matrix matrix)
    {
        var comparison = new Comparison(matrix, [.. Settings()], Repeat, CreateSetup());
        WideNumber? truth = Expected is null ? comparison.FindTruth() : Numbers.ToWide(Expected, nameof(Expected));
        if (truth is null)
        {
            WriteWarning(
                "There is no exact real value to compare with, so bias, squared error and coverage stay empty. "
                    + "Give one with -Expected."
            );
        }

        foreach (EstimatorComparison row in comparison.Measure(truth))
        {
            WriteObject(row);
        }

        return null;
    }

    private IEnumerable<PermanentOptions> Settings()
    {
        PermanentOptions shared = CreateOptions();
        return Method.SelectMany(
            _ => Particles,
            (method, particles) => shared with { Method = method, Particles = particles }
        );
    }
}
