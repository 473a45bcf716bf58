using PermPS.Reduce;

namespace PermPS.Methods.Glynn;

/// <summary>A block made ready for Glynn's formula in floating point: scaled, so that terms cancel least, and rounded, so that column sums are exact.</summary>
internal sealed class GlynnRows
{
    private const double Grid = 1L << 52;

    public GlynnRows(Block block, SignLayout layout)
    {
        ScaledBlock scaled = block.Scaled;
        Matrix matrix = layout.Matrix;
        int n = layout.Size, m = matrix.RowCount, planes = matrix.IsComplex ? 2 : 1;
        (WideNumber[] rowFactors, WideNumber[] columnFactors) = layout.IsTransposed ? (scaled.ColumnFactors, scaled.RowFactors) : (scaled.RowFactors, scaled.ColumnFactors);
        Rows = new double[m + 1][];
        double[] totals = new double[n];
        WideNumber applied = WideNumber.Factorial(n - m);

        foreach ((int row, int count) in layout.Low.Concat(layout.Middle).Append(layout.Fixed).Select(row => (row, 1)).Concat(layout.High))
        {
            // Slightly different factors keep the terms of a regular matrix from being equal, and so from rounding alike.
            WideNumber factor = (row < m ? rowFactors[row] : scaled.Padding.Max() / columnFactors.Max()) * (1 - row * 0.6180339887498949 % 1 / 4);
            double[] entries = Rows[row] ??= new double[planes * n];
            applied *= factor.Pow(count);
            for (int j = 0; j < n; j++)
            {
                WideComplex entry = (row < m ? matrix.At(row, j).Wide : new WideComplex(1, 0)) * (factor * columnFactors[j]);
                (entries[planes * j + planes - 1], entries[planes * j]) = ((double)entry.Imaginary, (double)entry.Real);
                totals[j] += count * (double)entry.Magnitude;
            }
        }

        for (int j = 0; j < n; j++)
        {
            applied *= columnFactors[j] / totals[j];
        }

        foreach (double[] entries in Rows.OfType<double[]>())
        {
            for (int k = 0; k < entries.Length; k++)
            {
                entries[k] = Math.Round(entries[k] / totals[k / planes] * Grid) / Grid;
            }
        }

        Factor = (1 / applied).Shift(1 - n);
    }

    /// <summary>By their numbers in the layout. A complex entry is two numbers.</summary>
    public double[][] Rows { get; }

    /// <summary>The block's permanent over the sum of all terms.</summary>
    public WideNumber Factor { get; }
}
