using System.Numerics;
using CsCheck;
using PermPS.Bounds;
using PermPS.Matrices;
using PermPS.Questions;
using PermPS.Reduce;
using PermPS.Run;

namespace PermPS.Tests;

public class BoundTests
{
    [Fact]
    public void The_bounds_hold_whether_or_not_the_iteration_converged() =>
        Gen.Select(Gen.Int[1, 11], Gen.Int[0, 5], Gen.Int[0, 1 << 30])
            .Holds(count: 400, assert: shape =>
            {
                (int rows, int extra, int seed) = shape;
                double[,] a = Make.Random(
                    rows,
                    rows + Math.Max(0, extra - 3),
                    0.1 + seed % 10 / 10.0,
                    seed,
                    decades: new[] { 0, 1, 8, 50 }[seed / 10 % 4]
                );
                PermanentBound bound = Of(a.ToMatrix());
                Assert.InRange(Math.Log(Truth.Permanent(a)), bound.LogLower, bound.LogUpper);

                foreach (
                    PlainBlock block in new Decomposition(a.ToMatrix())
                        .Blocks.Cast<PlainBlock>()
                        .Where(block => block.Size > 1)
                )
                {
                    BlockBounds rough = BlockBounds.Compute(block, iterations: 1 + seed % 3);
                    Assert.InRange(Math.Log(Truth.Permanent(block.Matrix.ToArray())), rough.Lower.Log, rough.Upper.Log);
                }
            });

    [Fact]
    public void Both_bounds_meet_on_a_matrix_of_ones()
    {
        PermanentBound bound = Of(Families.Ones(50, 50));
        Assert.Equal(BigInteger.Log(Truth.Factorial(50)), bound.LogLower, 1e-7);
        Assert.Equal(bound.LogLower, bound.LogUpper, 1e-7);
        Assert.Equal("van der Waerden", bound.LowerTheorem);
    }

    [Theory]
    [InlineData(32, 32)]
    [InlineData(4, 2000)]
    public void Bethe_brackets_a_board_within_the_root_of_two_a_row(int height, int width)
    {
        PermanentBound bound = Of(Families.Grid(height, width));
        Assert.InRange(Truth.LogTilings(height, width), bound.LogLower, bound.LogUpper);
        Assert.InRange(bound.LogUpper - bound.LogLower, 0, height * width / 4 * Math.Log(2) * 1.01);
        Assert.StartsWith("Bethe", bound.LowerTheorem);
    }

    [Fact]
    public void No_matching_means_both_bounds_are_zero() =>
        Assert.Equal(
            0.0,
            Of(
                new[,]
                {
                    { 1, 0 },
                    { 1, 0 },
                }.ToMatrix()
            ).Upper
        );

    private static PermanentBound Of(Matrix matrix) => Bounding.Of(matrix, new RunSetup { Threads = 1 });
}
