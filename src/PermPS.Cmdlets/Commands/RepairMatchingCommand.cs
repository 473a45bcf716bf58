using System.Management.Automation;
using PermPS.Matrices;
using PermPS.Numerics;
using PermPS.Questions;

namespace PermPS.Cmdlets;

[Cmdlet(VerbsDiagnostic.Repair, "Matching")]
[OutputType(typeof(RepairedPair), typeof(MatchingChange))]
public sealed class RepairMatchingCommand : MatrixCmdlet
{
    [Parameter(Mandatory = true, Position = 0)]
    [AllowEmptyCollection]
    [AnyRows]
    public object? Assignment { get; set; }

    [Parameter(Mandatory = true, Position = 1, ValueFromPipeline = true)]
    [AllowNull]
    [AllowEmptyCollection]
    public override object? Matrix { get; set; }

    /// <summary>Not a DateTime, since binding would then read 03/04/2027 by the host's culture.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public object? KeepBefore { get; set; }

    [Parameter]
    public SwitchParameter ChangesOnly { get; set; }

    [Parameter]
    public long? Seed { get; set; }

    [Parameter]
    [ValidateSeconds]
    public double? TimeLimit { get; set; }

    private protected override object Process(Matrix matrix)
    {
        List<GivenPairs> given = PairsReader.ReadAssignments(matrix, Assignment, "-Assignment");
        if (given.Count > 1)
        {
            throw new RefusalException($"-Assignment has pairs of {given.Count} draws or ranks. Give one of them.");
        }

        var repair = new Repair(given[0], FirstOpenDay(), Seed, TimeLimit, CreateSetup(threads: 1));
        return ChangesOnly ? repair.Changes() : repair.Pairs();
    }

    private DateOnly? FirstOpenDay()
    {
        if (KeepBefore is null)
        {
            return null;
        }

        string text = TextTables.Text(KeepBefore);
        DateReading reading = DateText.Read(text);
        return reading.Date
            ?? throw new RefusalException(
                $"-KeepBefore {MatrixInputException.Quote(text)} {DateText.Complaint(reading.Fault)}. "
                    + "Write it as 2027-01-31."
            );
    }
}
