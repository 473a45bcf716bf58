using System.Management.Automation;
using PermPS.Numerics;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Cmdlets;

[Cmdlet(VerbsData.Compare, "PermanentEstimator")]
[OutputType(typeof(EstimatorComparison))]
public sealed class ComparePermanentEstimatorCommand : SmcCmdlet
{
    [Parameter]
    [ValidateNotNullOrEmpty]
    public PermanentMethod[] Method { get; set; } = [PermanentMethod.AdaptiveSmc, PermanentMethod.JasraWang];

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ValidateRange(2, int.MaxValue)]
    public int[] Particles { get; set; } = [1000, PermanentOptions.DefaultParticles];

    [Parameter]
    [ValidateRange(2, 1_000_000)]
    public int Repeat { get; set; } = 50;

    [Parameter]
    [ValidateNotNull]
    public object? Expected { get; set; }

    private protected override object? Process(Matrix matrix)
    {
        PermanentOptions shared = CreateOptions();
        PermanentOptions[] settings =
        [
            .. Method.SelectMany(method =>
                Particles.Select(particles => shared with { Method = method, Particles = particles })
            ),
        ];
        RunContext context = CreateContext();
        double seconds =
            Repeat * settings.Sum(options => EstimatorComparison.Forecast(matrix, options, context.Nested()));
        RefusalException.CheckForecast(seconds, "This comparison", "Lower -Particles or -Repeat", Force);

        WideNumber? expected = Expected is null
            ? EstimatorComparison.Truth(matrix, context)
            : Numbers.ToWide(Expected, nameof(Expected));
        if (expected is null)
        {
            WriteWarning(
                "There is no exact real value to compare with, so bias, squared error and coverage stay empty. Give one with -Expected."
            );
        }

        foreach (PermanentOptions options in settings)
        {
            WriteObject(EstimatorComparison.Measure(matrix, options, Repeat, expected, context));
        }

        return null;
    }
}
