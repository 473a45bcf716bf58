using System.Management.Automation;
using PermPS.Numerics;
using PermPS.Questions;

namespace PermPS.Cmdlets;

[Cmdlet(VerbsCommon.Get, "RandomMatching")]
[OutputType(typeof(DrawnPair))]
public sealed class GetRandomMatchingCommand : AssignmentCmdlet
{
    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int Count { get; set; } = 1;

    [Parameter]
    public SwitchParameter NoSwap { get; set; }

    [Parameter]
    public SwitchParameter OneLoop { get; set; }

    private protected override object Process(Matrix matrix)
    {
        GiftRule? rule = NoSwap || OneLoop ? new GiftRule(matrix, NoSwap, OneLoop) : null;
        if (rule?.SelfDrawer is { } person)
        {
            string warning =
                $"-NoSwap still lets people draw themselves, such as '{person}'. "
                + "Pipe the matrix through Limit-Matching -NoSelf to forbid that.";
            WriteWarning(Wording.About(matrix.Name, warning));
        }

        return new Draws(DistributionsOf(matrix)).Take(Count, rule);
    }
}
