using System.Management.Automation;
using PermPS.Numerics;
using PermPS.Run;

namespace PermPS.Cmdlets;

/// <summary>A command that may use random numbers and several cores.</summary>
public abstract class SamplingCmdlet : MatrixCmdlet
{
    private protected SamplingCmdlet() { }

    [Parameter]
    public long? Seed { get; set; }

    [Parameter]
    [ValidateRange(1, 4096)]
    public int ThrottleLimit { get; set; } = Environment.ProcessorCount;

    private protected override bool TakesPairsAsAllowed => true;

    private protected long NextSeed() => Seed ?? Random.Shared.Next();

    private protected RunSetup CreateSetup() => CreateSetup(ThrottleLimit);

    private protected PermanentResult Warn(PermanentResult result)
    {
        foreach (string warning in result.Warnings)
        {
            WriteWarning(Wording.About(result.Name, warning));
        }

        return result;
    }
}
