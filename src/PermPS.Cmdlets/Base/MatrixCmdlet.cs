using System.Management.Automation;

namespace PermPS.Cmdlets;

/// <summary>A command that answers a question about each matrix it is given.</summary>
public abstract class MatrixCmdlet : EngineCmdlet
{
    private protected MatrixCmdlet()
    {
    }

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public Matrix Matrix { get; set; } = null!;

    protected override void ProcessRecord() => Emit(Matrix, () => Process(Matrix));

    private protected abstract object? Process(Matrix matrix);
}
