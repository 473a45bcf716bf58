using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using PermPS.Matrices;
using PermPS.Reduce;

namespace PermPS.Methods.Gurvits;

/// <summary>A block scaled so that its rows and columns have about unit length, as a unitary matrix has, and the largest term that it can give.</summary>
internal sealed class TermBound
{
    private const int LargestDecomposed = 300;

    public TermBound(Block block)
    {
        Matrix matrix = block.Matrix;
        Pattern pattern = matrix.Pattern;
        ScaledBlock scaled = block.Scaled;
        int m = matrix.RowCount,
            n = block.Size;
        int[] rowOf = [.. Enumerable.Range(0, m).SelectMany(i => Enumerable.Repeat(i, pattern[i].Length))];

        // Sinkhorn's scaling of the squared magnitudes gives the factors, as their square roots.
        double[] squares = Array.ConvertAll(scaled.Values, value => Math.Max(value * value, 1e-300));
        ScaledBlock unit = Sinkhorn.Scale(new Matrix(pattern, squares));
        double[] rows = Array.ConvertAll(unit.RowFactors, factor => Math.Sqrt((double)factor)),
            columns = Array.ConvertAll(unit.ColumnFactors, factor => Math.Sqrt((double)factor));
        Entries =
        [
            .. rowOf
                .Select(
                    (i, k) =>
                        matrix.At(k).Wide
                        * (
                            scaled.RowFactors[i]
                            * rows[i]
                            * scaled.ColumnFactors[pattern.Column[k]]
                            * columns[pattern.Column[k]]
                        )
                )
                .Select(entry => new Complex((double)entry.Real, (double)entry.Imaginary)),
        ];
        Padding = [.. scaled.Padding.Select((value, j) => value * columns[j])];
        Factor = rows.Concat(columns).Aggregate(scaled.Factor, (factor, applied) => factor / applied);

        // A term is at most the product of the rows' absolute sums, and at most the spectral norm to the power of their number.
        double[] rowSums = new double[m],
            columnSums = new double[n];
        for (int k = 0; k < Entries.Length; k++)
        {
            rowSums[rowOf[k]] += Entries[k].Magnitude;
            columnSums[pattern.Column[k]] += Entries[k].Magnitude;
        }

        double norm =
            n > LargestDecomposed
                ? Math.Sqrt(rowSums.Max() * columnSums.Max())
                : Matrix<Complex>
                    .Build.Dense(m, n, (i, j) => pattern.Find(i, j) is >= 0 and int k ? Entries[k] : 0)
                    .L2Norm();
        WideNumber bySums = rowSums.Aggregate((WideNumber)1, (product, sum) => product * sum),
            byNorm = ((WideNumber)(norm * Math.Sqrt((double)n / m))).Pow(m);
        Largest = (bySums < byNorm ? bySums : byNorm) * ((WideNumber)Padding.Sum()).Pow(block.Slack) * (1 + 1e-9);
    }

    public Complex[] Entries { get; }

    public double[] Padding { get; }

    /// <summary>The block's permanent over that of the scaled and padded one.</summary>
    public WideNumber Factor { get; }

    public WideNumber Largest { get; }
}
