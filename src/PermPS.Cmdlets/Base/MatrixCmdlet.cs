using System.Management.Automation;

namespace PermPS.Cmdlets;

/// <summary>A command that answers a question about each matrix it is given, as a matrix or as an array.</summary>
public abstract class MatrixCmdlet : EngineCmdlet
{
    private readonly MatrixGatherer gatherer = new();

    private protected MatrixCmdlet() { }

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [AllowNull]
    [AllowEmptyCollection]
    public virtual object? Matrix { get; set; }

    protected override void ProcessRecord()
    {
        bool isPiped = MyInvocation.ExpectingInput;
        IEnumerable<Matrix>? completed = Attempt(Matrix, () => gatherer.Add(Matrix, isPiped));
        foreach (Matrix matrix in completed ?? [])
        {
            Emit(matrix, () => Process(matrix));
        }
    }

    protected override void EndProcessing()
    {
        if (Attempt(null, gatherer.Finish) is { } matrix)
        {
            Emit(matrix, () => Process(matrix));
        }
    }

    private protected abstract object? Process(Matrix matrix);
}
