using PermPS.Numerics;
using PermPS.Questions;

namespace PermPS.Cmdlets;

/// <summary>A command that can hold given pairs against a matrix.</summary>
public abstract class CheckingCmdlet : MatrixCmdlet
{
    private protected CheckingCmdlet() { }

    private protected List<GivenPairs> ReadAssignments(Matrix matrix, object? given)
    {
        List<GivenPairs> assignments = PairsReader.ReadAssignments(matrix, given, "-Assignment");
        if (assignments.Count > 1)
        {
            string warning =
                $"-Assignment has pairs of {assignments.Count} draws or ranks. Each is checked on its own.";
            WriteWarning(Wording.About(matrix.Name, warning));
        }

        return assignments;
    }
}
