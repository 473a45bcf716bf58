using System.Management.Automation;

namespace PermPS.Cmdlets;

[Cmdlet(VerbsCommon.Get, "PermanentBound")]
[OutputType(typeof(PermanentBound))]
public sealed class GetPermanentBoundCommand : MatrixCmdlet
{
    private protected override object Process(Matrix matrix) =>
        new PermanentBound(matrix, CreateContext(Environment.ProcessorCount));
}
