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

    private protected override object Process(Matrix matrix) => new Draws(LawsOf(matrix)).Take(Count);
}
