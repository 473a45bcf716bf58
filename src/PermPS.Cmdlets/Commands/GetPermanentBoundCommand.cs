using System.Management.Automation;
using PermPS.Questions;

namespace PermPS.Cmdlets;

[Cmdlet(VerbsCommon.Get, "PermanentBound")]
[OutputType(typeof(PermanentBound))]
public sealed class GetPermanentBoundCommand : MatrixCmdlet
{
    private protected override object Process(Matrix matrix) =>
        Bounding.Of(matrix, CreateSetup(Environment.ProcessorCount));
}
