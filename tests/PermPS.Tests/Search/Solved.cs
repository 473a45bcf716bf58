using PermPS.CpSat;
using PermPS.Matrices;
using PermPS.Model;
using PermPS.Plan;
using PermPS.Questions;
using PermPS.Run;

namespace PermPS.Tests;

/// <summary>Asks questions with the solver at hand. Other tests run without it, as users may.</summary>
internal static class Solved
{
    public static readonly ISolver Solver = new CpSatSolver();

    public static readonly DateOnly Monday = new(2027, 1, 4);

    public static T With<T>(Func<T> question, ISolver solver = null) =>
        Companion.With(() => new Companion(solver ?? Solver), question);

    public static RankedPair[][] Best(Matrix matrix, int count = 1, long? seed = null) =>
        With(() => BestAssignments.Of(matrix, count, new RunSetup(), seed).ToArray());

    public static Repair Repair(
        Matrix matrix,
        IEnumerable<(int, int)> given,
        DateOnly? before = null,
        long? seed = null,
        List<string> warnings = null
    ) => With(() => new Repair(new GivenPairs(matrix, [.. given]), before, seed, null, Setup(warnings ?? [])));

    public static RunSetup Setup(List<string> warnings) => new() { Listener = new(null, warnings.Add) };

    public static (int Row, int Column)[] Cells(IEnumerable<MatrixPair> pairs) =>
        [.. pairs.Select(pair => (pair.RowIndex, pair.ColumnIndex))];

    public static int[] Entries(Matrix matrix, IEnumerable<MatrixPair> pairs) =>
        [.. pairs.Select(pair => matrix.Pattern.Find(pair.RowIndex, pair.ColumnIndex)).Order()];

    /// <summary>The same pairs and limits, with costs in place of weights.</summary>
    public static Matrix WithCosts(Matrix matrix, Func<double, double> costOfWeight) =>
        matrix
            .Describing(
                new Matrix(matrix.Pattern, Array.ConvertAll(matrix.Real, _ => 0.5))
                {
                    Logs = Array.ConvertAll(matrix.Real, weight => -costOfWeight(weight)),
                }
            )
            .GivenAs(EntryMeaning.Cost);

    /// <summary>Every assignment of a matrix that is not one group, from a list of every subset.</summary>
    public static List<int[]> All(Matrix matrix)
    {
        var checker = new Checker(RuleSet.Of(matrix));
        List<int[]> valid = [.. Subsets(matrix.NonZeroCount).Where(subset => checker.Breaches(subset).Count == 0)];
        int fewest = matrix.Limits.Largest && valid.Count > 0 ? valid.Max(subset => subset.Length) : 0;
        return valid.FindAll(subset => subset.Length >= fewest);
    }

    public static IEnumerable<int[]> Subsets(int count) =>
        Enumerable
            .Range(0, 1 << count)
            .Select(bits => Enumerable.Range(0, count).Where(k => (bits >> k & 1) == 1).ToArray());

    /// <summary>People A, B and so on from a Monday, with leave as (person, day).</summary>
    public static Matrix Rota(int people, int days, int rest, params (int Person, int Day)[] leave) =>
        new Rota(
            Enumerable.Range(0, people).Select(person => $"{(char)('A' + person)}"),
            Monday,
            Monday.AddDays(days - 1)
        )
        {
            Rest = rest,
        }.ToMatrix(
            leave.Select(away => new Absence(
                away.Person,
                new Period(Monday.AddDays(away.Day), Monday.AddDays(away.Day))
            ))
        );

    public static Matrix Changed(this Matrix matrix, Action<Limiter> change)
    {
        var limiter = new Limiter(matrix);
        change(limiter);
        return limiter.ToMatrix();
    }

    /// <summary>A rule that nothing breaks takes a question from the flow to the solver.</summary>
    public static Matrix ForSolver(this Matrix matrix) =>
        matrix.WithOnly([new StatedRule(Side.Rows, LimitTable.Parse($"0..{matrix.ColumnCount}"))]);
}
