using System.Management.Automation;
using PermPS.Questions;

namespace PermPS.Cmdlets;

[Cmdlet(VerbsDiagnostic.Test, "Matching")]
[OutputType(typeof(bool), typeof(MatchingDetail))]
public sealed class TestMatchingCommand : CheckingCmdlet
{
    [Parameter]
    public SwitchParameter Detailed { get; set; }

    [Parameter]
    [AnyRows]
    public object? Assignment { get; set; }

    [Parameter]
    [ValidateSeconds]
    public double? TimeLimit { get; set; }

    // No pairs at all are an assignment to check, and not a question about the matrix.
    private protected override object Process(Matrix matrix) =>
        MyInvocation.BoundParameters.ContainsKey(nameof(Assignment)) ? TestGiven(matrix) : TestAny(matrix);

    private object TestGiven(Matrix matrix)
    {
        MatchingDetail detail = Breaches.Explain(ReadAssignments(matrix, Assignment));
        return Detailed ? detail : detail.HasMatching;
    }

    private object TestAny(Matrix matrix)
    {
        const double Effort = double.PositiveInfinity;
        var time = new SearchTime(matrix, TimeLimit, CreateSetup(threads: 1), "Looking for an assignment");
        return time.OrRefuse<object>(() =>
            Detailed ? Feasibility.Explain(matrix, Effort) : Feasibility.Test(matrix, Effort)
        );
    }
}
