using System.Management.Automation;
using PermPS.Numerics;

namespace PermPS.Cmdlets;

/// <summary>A command that answers a question about each matrix it is given, as a matrix or as an array.</summary>
public abstract class MatrixCmdlet : EngineCmdlet
{
    private MatrixGatherer? gatherer;

    private protected MatrixCmdlet() { }

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [AllowNull]
    [AllowEmptyCollection]
    public virtual object? Matrix { get; set; }

    /// <summary>True for a command that counts or draws, and so passes on the caution of a matrix's reader.</summary>
    private protected virtual bool TakesPairsAsAllowed => false;

    /// <summary>What the numbers in an array stand for.</summary>
    private protected virtual EntryMeaning Meaning => EntryMeaning.Weight;

    private MatrixGatherer Gatherer => gatherer ??= new MatrixGatherer(Meaning);

    protected override void ProcessRecord()
    {
        bool isPiped = MyInvocation.ExpectingInput;
        IEnumerable<Matrix>? completed = Attempt(Matrix, () => Gatherer.Add(Matrix, isPiped));
        foreach (Matrix matrix in completed ?? [])
        {
            Answer(matrix);
        }
    }

    protected override void EndProcessing()
    {
        if (Attempt(null, Gatherer.Finish) is { } matrix)
        {
            Answer(matrix);
        }
    }

    private protected abstract object? Process(Matrix matrix);

    private void Answer(Matrix matrix)
    {
        if (TakesPairsAsAllowed && matrix.Caution is { } caution)
        {
            WriteWarning(Wording.About(matrix.Name, caution));
        }

        Emit(matrix, () => Process(matrix));
    }
}
