using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using PermPS.Matrices;
using PermPS.Reduce;

namespace PermPS.Methods.Gurvits;

/// <summary>
/// A block scaled so that its rows and columns have about unit length, as a unitary matrix has, and the largest term
/// that it can give.
/// </summary>
internal sealed class TermBound
{
    /// <summary>Singular values take cubic time, so a larger block gets a looser bound on its norm.</summary>
    private const int LargestDecomposed = 300;

    /// <summary>Keeps the square of a tiny entry from vanishing.</summary>
    private const double LeastSquare = 1e-300;

    /// <summary>Widens the bound past the roundings that went into it.</summary>
    private const double RoundingMargin = 1e-9;

    private readonly Pattern pattern;

    public TermBound(PlainBlock block)
    {
        Matrix matrix = block.Matrix;
        ScaledBlock scaled = block.Scaled;
        pattern = matrix.Pattern;

        // Sinkhorn's scaling of the squared magnitudes gives the factors, as their square roots.
        double[] squares = Array.ConvertAll(scaled.Values, value => Math.Max(value * value, LeastSquare));
        ScaledBlock unit = Sinkhorn.Scale(new Matrix(pattern, squares));
        double[] rows = Array.ConvertAll(unit.RowFactors, factor => Math.Sqrt((double)factor));
        double[] columns = Array.ConvertAll(unit.ColumnFactors, factor => Math.Sqrt((double)factor));

        Entries = new Complex[pattern.Count];
        foreach ((int i, int j, int k) in pattern.Entries())
        {
            WideNumber factor = scaled.RowFactors[i] * rows[i] * scaled.ColumnFactors[j] * columns[j];
            WideComplex entry = matrix.At(k).Wide * factor;
            Entries[k] = new Complex((double)entry.Real, (double)entry.Imaginary);
        }

        Padding = [.. scaled.Padding.Select((value, j) => value * columns[j])];
        Factor = rows.Concat(columns).Aggregate(scaled.Factor, (factor, applied) => factor / applied);

        WideNumber ofPadding = ((WideNumber)Padding.Sum()).Pow(block.Slack);
        Largest = LargestProductOfRows() * ofPadding * (1 + RoundingMargin);
    }

    public Complex[] Entries { get; }

    public double[] Padding { get; }

    /// <summary>The block's permanent over that of the scaled and padded one.</summary>
    public WideNumber Factor { get; }

    public WideNumber Largest { get; }

    /// <summary>
    /// A term is at most the product of the rows' absolute sums, and at most the spectral norm to the power of their
    /// number.
    /// </summary>
    private WideNumber LargestProductOfRows()
    {
        int m = pattern.RowCount;
        int n = pattern.ColumnCount;
        double[] rowSums = new double[m];
        double[] columnSums = new double[n];
        foreach ((int i, int j, int k) in pattern.Entries())
        {
            rowSums[i] += Entries[k].Magnitude;
            columnSums[j] += Entries[k].Magnitude;
        }

        double norm = n > LargestDecomposed ? Math.Sqrt(rowSums.Max() * columnSums.Max()) : SpectralNorm();
        WideNumber byNorm = ((WideNumber)(norm * Math.Sqrt((double)n / m))).Pow(m);
        WideNumber bySums = rowSums.Aggregate((WideNumber)1, (product, sum) => product * sum);
        return bySums < byNorm ? bySums : byNorm;
    }

    private double SpectralNorm()
    {
        Matrix<Complex> dense = Matrix<Complex>.Build.Dense(pattern.RowCount, pattern.ColumnCount);
        foreach ((int i, int j, int k) in pattern.Entries())
        {
            dense[i, j] = Entries[k];
        }

        return dense.L2Norm();
    }
}
