using System.Management.Automation;
using PermPS.Matrices;
using PermPS.Numerics;

namespace PermPS.Cmdlets;

[Cmdlet(VerbsData.Limit, "Matching")]
[OutputType(typeof(Matrix))]
public sealed class LimitMatchingCommand : MatrixCmdlet
{
    [Parameter]
    [ValidateNotNull]
    [AnyRows]
    public object? PerRow { get; set; }

    [Parameter]
    [ValidateNotNull]
    [AnyRows]
    public object? PerColumn { get; set; }

    [Parameter]
    [ValidateNotNull]
    [AnyRows]
    public object? Require { get; set; }

    [Parameter]
    [ValidateNotNull]
    [AnyRows]
    public object? Forbid { get; set; }

    [Parameter]
    public SwitchParameter NoSelf { get; set; }

    [Parameter]
    public SwitchParameter Largest { get; set; }

    [Parameter]
    public SwitchParameter BothWays { get; set; }

    [Parameter]
    public SwitchParameter Mutual { get; set; }

    private protected override object Process(Matrix matrix)
    {
        var limiter = new Limiter(matrix, WriteWarning);
        if (PerRow is not null)
        {
            limiter.SetTotals(Side.Rows, LimitReader.ReadStated(PerRow, "-PerRow"));
        }

        if (PerColumn is not null)
        {
            limiter.SetTotals(Side.Columns, LimitReader.ReadStated(PerColumn, "-PerColumn"));
        }

        if (Require is not null)
        {
            RequirePairs(limiter, matrix);
        }

        if (Forbid is not null || BothWays)
        {
            ForbidPairs(limiter, matrix);
        }

        if (NoSelf)
        {
            ForbidSelfPairs(limiter, matrix);
        }

        if (Largest)
        {
            limiter.KeepLargest();
        }

        if (Mutual)
        {
            limiter.MakeMutual();
        }

        return limiter.ToMatrix();
    }

    private void RequirePairs(Limiter limiter, Matrix matrix)
    {
        var reader = new PairsReader(matrix, "-Require", mustBeUnique: true);
        limiter.Require(reader.Read(Require));
        if (reader.AssignmentCount > 1)
        {
            string warning =
                $"-Require has pairs of {reader.AssignmentCount} different draws or ranks, and requires all at once.";
            WriteWarning(Wording.About(matrix.Name, warning));
        }
    }

    private void ForbidPairs(Limiter limiter, Matrix matrix)
    {
        object given = Forbid
            ?? throw new RefusalException("-BothWays reverses the pairs of -Forbid, so give those too.");
        List<(int Row, int Column)> pairs = new PairsReader(matrix, "-Forbid", mustBeUnique: false).Read(given);
        limiter.Forbid(pairs);
        if (!BothWays)
        {
            return;
        }

        List<(int Row, int Column)> reverses = limiter.Reverses(pairs);
        if (reverses.Count == 0 && pairs.Count > 0)
        {
            const string Warning = "-BothWays forbids nothing more, since no pair's labels are both rows and columns.";
            WriteWarning(Wording.About(matrix.Name, Warning));
        }

        limiter.Forbid(reverses);
    }

    private void ForbidSelfPairs(Limiter limiter, Matrix matrix)
    {
        List<(int Row, int Column)> pairs = limiter.SelfPairs();
        if (pairs.Count == 0)
        {
            WriteWarning(
                Wording.About(matrix.Name, "-NoSelf forbids nothing, since no label is both a row and a column.")
            );
        }

        limiter.Forbid(pairs);
    }
}
