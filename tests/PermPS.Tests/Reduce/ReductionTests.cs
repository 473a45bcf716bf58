using CsCheck;
using PermPS.Reduce;

namespace PermPS.Tests;

public class ReductionTests
{
    private static readonly Gen<double[,]> Sparse = Gen.Select(
        Gen.Int[1, 7],
        Gen.Int[1, 7],
        Gen.Int[0, 1 << 30],
        (rows, columns, seed) =>
        {
            var random = new Random(seed);
            return Make.Array(rows, columns, (_, _) => random.Next(3) == 0 ? random.Next(1, 9) : 0.0);
        }
    );

    [Fact]
    public void The_blocks_multiply_to_the_permanent() =>
        Sparse.Holds(a =>
        {
            var reduced = new Decomposition(a.ToMatrix());
            Assert.Equal(
                Truth.Permanent(a),
                reduced.HasMatching
                    ? reduced.Blocks.Aggregate(1.0, (product, block) =>
                        product * Truth.Permanent(block.Matrix.ToArray())
                    )
                    : 0
            );
        });

    [Fact]
    public void Some_matching_uses_every_entry_of_a_block() =>
        Sparse.Holds(a =>
        {
            foreach (double[,] block in new Decomposition(a.ToMatrix()).Blocks.Select(block => block.Matrix.ToArray()))
            {
                (int m, int n) = (block.GetLength(0), block.GetLength(1));
                for (int k = 0; k < m * n; k++)
                {
                    double[,] without = (double[,])block.Clone();
                    without[k / n, k % n] = 0;
                    Assert.True(block[k / n, k % n] == 0 || Truth.Permanent(without) < Truth.Permanent(block));
                }
            }
        });

    [Theory]
    [InlineData(6, 6, 0)]
    [InlineData(4, 7, 3)]
    [InlineData(6, 6, 80)]
    public void Scaling_is_undone_exactly(int rows, int columns, double decades)
    {
        double[,] a = Make.Random(rows, columns, 1, seed: 3, decades);
        ScaledBlock scaled = Sinkhorn.Scale(a.ToMatrix());
        double[] row = new double[columns];
        double[,] square = Make.Array(columns, columns, (i, j) =>
        {
            scaled.CopyRow(i, row);
            Assert.Equal(1, row.Sum(), 1e-12);
            return row[j];
        });

        Assert.Equal(1, (double)(scaled.Factor * Truth.Permanent(square) / Truth.Permanent(a)), 1e-12);
    }
}
