using PermPS.Reduce;

namespace PermPS.Methods.Glynn;

/// <summary>A block made ready for Glynn's formula in floating point: scaled, so that terms cancel least, and rounded, so that column sums are exact.</summary>
internal sealed class GlynnRows
{
    private const double Grid = 1.0 / (1L << 52);

    /// <param name="planes">2 writes every entry as a complex one.</param>
    public GlynnRows(Block block, SignLayout layout, int planes)
    {
        ScaledBlock scaled = block.Scaled;
        Matrix matrix = layout.Matrix;
        int n = layout.Size,
            m = matrix.RowCount;
        (WideNumber[] rowFactors, WideNumber[] columnFactors) = layout.IsTransposed
            ? (scaled.ColumnFactors, scaled.RowFactors)
            : (scaled.RowFactors, scaled.ColumnFactors);
        Rows = new double[m + 1][];
        double[] totals = new double[n];
        WideNumber applied = WideNumber.Factorial(n - m);

        foreach (
            (int row, int count) in layout
                .Low.Concat(layout.Middle)
                .Append(layout.Fixed)
                .Concat(layout.Lifted is { } lifted ? [lifted] : [])
                .Select(row => (row, 1))
                .Concat(layout.High)
        )
        {
            // Slightly different factors keep the terms of a regular matrix from being equal, and so from rounding alike.
            WideNumber factor =
                (row < m ? rowFactors[row] : scaled.Padding.Max() / columnFactors.Max())
                * (1 - row * 0.6180339887498949 % 1 / 4);
            double[] entries = Rows[row] ??= new double[planes * n];
            applied *= factor.Pow(count);
            for (int j = 0; j < n; j++)
            {
                WideComplex entry =
                    (row < m ? matrix.At(row, j).Wide : new WideComplex(1, 0)) * (factor * columnFactors[j]);
                (entries[planes * j + planes - 1], entries[planes * j]) = ((double)entry.Imaginary, (double)entry.Real);
                totals[j] += count * (double)entry.Magnitude;
            }
        }

        double[] stretch = layout.Lifted is { } ones
            ? Stretch(Rows[ones], totals, out double common)
            : [.. Enumerable.Repeat(common = 1.0, n)];
        Unit = stretch.Aggregate((WideNumber)1 / common, (product, each) => product * each);
        for (int j = 0; j < n; j++)
        {
            applied *= columnFactors[j] / totals[j];
        }

        foreach (double[] entries in Rows.OfType<double[]>())
        {
            for (int k = 0; k < entries.Length; k++)
            {
                double step = Math.ScaleB(Grid, Math.ILogB(stretch[k / planes]));
                entries[k] = Math.Round(entries[k] / totals[k / planes] * stretch[k / planes] / step) * step;
            }
        }

        Factor = (1 / (applied * Unit)).Shift((layout.Lifted is null ? 1 : 2) - n);
    }

    /// <summary>By their numbers in the layout. A complex entry is two numbers.</summary>
    public double[][] Rows { get; }

    /// <summary>The block's permanent over the sum of all terms.</summary>
    public WideNumber Factor { get; }

    /// <summary>By how much stretching has multiplied every term.</summary>
    public WideNumber Unit { get; }

    /// <summary>
    /// Column factors that turn each entry of one row into the same number, which is then taken out as 1. A zero counts as half a step of the grid,
    /// as if rounded. That number lies amid the entries, so that no partial product overflows.
    /// </summary>
    private static double[] Stretch(double[] row, double[] totals, out double common)
    {
        double[] entries =
        [
            .. row.Select((entry, j) => Math.Abs(entry / totals[j]) < Grid / 2 ? Grid / 2 : entry / totals[j]),
        ];
        double middle = common = Math.ScaleB(1, (int)entries.Average(Math.ILogB));
        return Array.ConvertAll(entries, entry => middle / entry);
    }
}
