using System.Management.Automation;
using PermPS.Questions;

namespace PermPS.Cmdlets;

[Cmdlet(VerbsCommon.Get, "MatchingBreach")]
[OutputType(typeof(MatchingBreach))]
public sealed class GetMatchingBreachCommand : CheckingCmdlet
{
    [Parameter(Mandatory = true, Position = 0)]
    [AllowNull]
    [AllowEmptyCollection]
    [AnyRows]
    public object? Assignment { get; set; }

    [Parameter(Mandatory = true, Position = 1, ValueFromPipeline = true)]
    [AllowNull]
    [AllowEmptyCollection]
    public override object? Matrix { get; set; }

    private protected override object Process(Matrix matrix) => Breaches.Of(ReadAssignments(matrix, Assignment));
}
