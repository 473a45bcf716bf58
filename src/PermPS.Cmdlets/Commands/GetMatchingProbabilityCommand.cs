using System.Management.Automation;
using PermPS.Questions;

namespace PermPS.Cmdlets;

[Cmdlet(VerbsCommon.Get, "MatchingProbability")]
[OutputType(typeof(MatchingProbability))]
public sealed class GetMatchingProbabilityCommand : AssignmentCmdlet
{
    [Parameter]
    [ValidateBetween(0, 1, "Give a number between 0 and 1, such as 0.002.")]
    public double StandardError { get; set; } = Probabilities.DefaultStandardError;

    private protected override object Process(Matrix matrix) =>
        Probabilities.Of(DistributionsOf(matrix), StandardError);
}
