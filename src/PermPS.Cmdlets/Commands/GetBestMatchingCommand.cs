using System.Management.Automation;
using PermPS.Questions;

namespace PermPS.Cmdlets;

[Cmdlet(VerbsCommon.Get, "BestMatching")]
[OutputType(typeof(RankedPair))]
public sealed class GetBestMatchingCommand : MatrixCmdlet
{
    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int Count { get; set; } = 1;

    [Parameter]
    public long? Seed { get; set; }

    [Parameter]
    [ValidateSeconds]
    public double? TimeLimit { get; set; }

    private protected override object? Process(Matrix matrix)
    {
        foreach (RankedPair[] pairs in BestAssignments.Of(matrix, Count, CreateSetup(threads: 1), Seed, TimeLimit))
        {
            WriteObject(DatedPairs.Fit(pairs), enumerateCollection: true);
        }

        return null;
    }
}
