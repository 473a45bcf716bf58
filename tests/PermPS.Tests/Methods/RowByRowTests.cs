using System.Numerics;
using PermPS.Matrices;
using PermPS.Methods.Shared.Lattice;
using PermPS.Reduce;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Tests;

public class RowByRowTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Sliced_layers_give_the_sum_of_Glynn(int seed)
    {
        // The middle layer has about C(20, 10) states, which is some dozens of slices.
        Matrix matrix = Make.Random(20, 20, 0.9, seed).ToMatrix();
        Assert.Equal(matrix.Solve("ModularGlynn").Value, matrix.Solve("IntegerRowByRow").Value);
    }

    [Fact]
    public void Sliced_layers_of_wide_keys_give_the_sum_over_all_assignments()
    {
        var random = new Random(1);
        long[,] a = Make.Array(4, 66, (_, _) => (long)random.Next(1, 50));
        Route route = RouteOf(a.ToMatrix());
        Assert.True(route.Bits > Keys.WordBits);

        long[] multipliers = route.Multipliers(k => (long)route.Matrix.At(k).Integer, count => (long)count);
        Assert.Equal(FromRow(0, []), Sum(route, multipliers, 1, threads: 2));

        long FromRow(int row, Stack<int> used)
        {
            long sum = row == a.GetLength(0) ? 1 : 0;
            for (int j = 0; row < a.GetLength(0) && j < a.GetLength(1); j++)
            {
                if (!used.Contains(j))
                {
                    used.Push(j);
                    sum += a[row, j] * FromRow(row + 1, used);
                    used.Pop();
                }
            }

            return sum;
        }
    }

    [Fact]
    public void Threads_do_not_change_the_bits()
    {
        Route route = RouteOf(Make.Random(19, 19, 0.9, seed: 3, decades: 2).ToMatrix());
        WideNumber[] multipliers = route.Multipliers(k => route.Matrix.At(k).WideReal, count => (WideNumber)count);
        Assert.Equal(Sum(route, multipliers, 1, threads: 1), Sum(route, multipliers, 1, threads: 5));
    }

    /// <summary>Each needs about twice its allowance. What is spent counts operations, so no clock is read.</summary>
    [Theory]
    [InlineData(38, 1, 1.3)]
    [InlineData(42, 1, 1.0)]
    [InlineData(42, 2, 1.1)]
    public void An_attempt_that_cannot_finish_gives_up_early(int n, int seed, double seconds)
    {
        PlainBlock block = new Decomposition(Families.Random(n, n, 6 * n, seed))
            .Blocks.Cast<PlainBlock>()
            .MaxBy(each => each.Size);
        var allowance = new Allowance(seconds);
        Assert.Null(RowByRowPlan.Attempt(block, allowance, new WorkContext(new RunSetup())));
        Assert.InRange(allowance.Spent, 0, 0.15 * seconds);
    }

    private static Route RouteOf(Matrix matrix) =>
        new(
            new Decomposition(matrix).Blocks.Cast<PlainBlock>().Single(),
            byColumns: false,
            mergeEqual: false,
            search: 0,
            new WorkContext(new RunSetup())
        );

    private static T Sum<T>(Route route, T[] multipliers, T one, int threads)
        where T : struct, IAdditionOperators<T, T, T>, IMultiplyOperators<T, T, T>, IEquatable<T>
    {
        var context = new WorkContext(new RunSetup { Threads = threads });
        var cost = new WeightCost(Cost.Lattice.RealMove);
        return new ExactSum<T>(route, multipliers, one, cost, new Allowance(double.MaxValue), context).Run().Value;
    }
}
