using System.Management.Automation;
using PermPS.Questions;
using PermPS.Reduce;

namespace PermPS.Cmdlets;

[Cmdlet(VerbsDiagnostic.Test, "Matching")]
[OutputType(typeof(bool), typeof(MatchingDetail))]
public sealed class TestMatchingCommand : MatrixCmdlet
{
    [Parameter]
    public SwitchParameter Detailed { get; set; }

    private protected override object Process(Matrix matrix) =>
        Detailed ? Feasibility.Explain(matrix, new Decomposition(matrix)) : new Decomposition(matrix).HasMatching;
}
