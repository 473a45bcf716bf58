using PermPS.Kernels;
using PermPS.Numerics;
using PermPS.Plan;
using PermPS.Reduce;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Tests;

/// <summary>What the tests of the methods that need a structure share.</summary>
internal static class Structured
{
    public static WorkContext Context => new(new RunSetup { Threads = 1 });

    /// <summary>Rows and columns in any order, and half the time exchanged.</summary>
    public static T[,] Shuffled<T>(this T[,] a, Random random)
    {
        int[] rows = [.. Enumerable.Range(0, a.GetLength(0))];
        int[] columns = [.. Enumerable.Range(0, a.GetLength(1))];
        random.Shuffle(rows);
        random.Shuffle(columns);
        return random.Next(2) == 0
            ? Make.Array(rows.Length, columns.Length, (i, j) => a[rows[i], columns[j]])
            : Make.Array(columns.Length, rows.Length, (j, i) => a[rows[i], columns[j]]);
    }

    public static void ForSeeds(int count, Action<Random> assert) =>
        Assert.All(Enumerable.Range(1, count), seed => assert(new Random(seed)));

    /// <summary>True when the method takes every block, however small.</summary>
    public static bool IsRecognisedBy(this Matrix matrix, string algorithm)
    {
        var method = (ExactMethod)MethodList.StoredAs(algorithm);
        var problem = new Problem(matrix, new PermanentOptions(), Processor.Best);
        return Enumerable
            .Range(0, problem.Blocks.Count)
            .Select(problem.TaskOf)
            .Where(task => !task.Block.IsSingleEntry)
            .All(task => method.Accepts(task.Block) && method.Recognise(task, Context) is not null);
    }

    /// <summary>Leaves the choice to the planner, and checks what it says that it chose.</summary>
    public static PermanentResult SolveExpecting(this Matrix matrix, string algorithm, PermanentOptions options = null)
    {
        List<string> told = [];
        var setup = new RunSetup { Threads = 2, Listener = new Listener(told.Add) };
        PermanentResult result = matrix.Solve(options ?? new PermanentOptions(), setup);
        Assert.Contains(told, line => line.Contains($"exact by {algorithm},"));
        Assert.True(result is { IsExact: true, IsReliable: true });
        return result;
    }

    public static IEnumerable<PlainBlock> BlocksWithChoices(this Matrix matrix) =>
        new Decomposition(matrix).Blocks.Cast<PlainBlock>().Where(block => !block.IsSingleEntry);

    public static IAssignmentDistribution AttemptDistribution(string algorithm, PlainBlock block, int draws) =>
        ((ExactMethod)MethodList.StoredAs(algorithm)).AttemptDistribution(
            new DistributionRequest(block, draws, null),
            new Allowance(seconds: 10),
            Context
        );

    public static void AssertMarginals(PlainBlock block, IAssignmentDistribution distribution)
    {
        double[,] a = block.Matrix.ToArray();
        double whole = Truth.Permanent(a);
        double[] shares = new double[block.Matrix.NonZeroCount];
        distribution.AddMarginals(shares, 1);
        foreach ((int row, int column, int k) in block.Matrix.Pattern.Entries())
        {
            double[,] minor = Make.Array(a.GetLength(0) - 1, a.GetLength(1) - 1, (i, j) =>
                a[i < row ? i : i + 1, j < column ? j : j + 1]
            );
            Assert.Equal(a[row, column] * Truth.Permanent(minor) / whole, shares[k], 1e-12);
        }
    }

    /// <summary>Compares the draws with a list of all matchings.</summary>
    public static void AssertFair(PlainBlock block, IAssignmentDistribution distribution, int count)
    {
        Matrix matrix = block.Matrix;
        Dictionary<string, double> weights = [];
        List([]);
        int[][] draws = distribution.Draw(count, StreamKey.FromSeed(1).Open());
        Statistics.AssertDistribution(weights, draws.Select(entries => string.Join(' ', entries.Order())));

        void List(int[] entries)
        {
            int row = entries.Length;
            if (row == matrix.RowCount)
            {
                weights[string.Join(' ', entries)] = Math.Exp(matrix.LogWeight(entries));
                return;
            }

            for (int k = matrix.Pattern.Start[row]; k < matrix.Pattern.Start[row + 1]; k++)
            {
                if (entries.All(taken => matrix.Pattern.Column[taken] != matrix.Pattern.Column[k]))
                {
                    List([.. entries, k]);
                }
            }
        }
    }
}
