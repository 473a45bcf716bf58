using System.Management.Automation;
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
        return new Draws(LawsOf(matrix)).Take(Count, rule);
    }
}
