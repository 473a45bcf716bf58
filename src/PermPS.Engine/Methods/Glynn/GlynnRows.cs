using PermPS.Reduce;

namespace PermPS.Methods.Glynn;

/// <summary>
/// A block made ready for Glynn's formula in floating point: scaled, so that terms cancel least, and rounded, so that
/// column sums are exact.
/// </summary>
internal sealed class GlynnRows
{
    /// <summary>Multiples of this add without rounding, while their sum stays below 2.</summary>
    private const double Grid = 1.0 / (1L << 52);

    /// <summary>The fractions of this number's multiples spread evenly, and never repeat.</summary>
    private const double InverseGoldenRatio = 0.6180339887498949;

    /// <summary>The largest share that is taken off a row's factor, to make it differ from the others.</summary>
    private const double MostJitter = 0.25;

    private readonly SignLayout layout;
    private readonly int planes;

    /// <param name="planes">2 writes every entry as a complex one.</param>
    public GlynnRows(PlainBlock block, SignLayout layout, int planes)
    {
        this.layout = layout;
        this.planes = planes;
        int n = layout.Size;
        int m = layout.Matrix.RowCount;
        ScaledBlock scaled = block.Scaled;
        WideNumber[] rowFactors = layout.IsTransposed ? scaled.ColumnFactors : scaled.RowFactors;
        WideNumber[] columnFactors = layout.IsTransposed ? scaled.RowFactors : scaled.ColumnFactors;

        // What the permanent has been multiplied by. The rows of padding can be matched in any order.
        WideNumber applied = WideNumber.Factorial(n - m);
        Rows = new double[m + 1][];
        double[] columnTotals = new double[n];
        foreach ((int row, int count) in layout.AllRows())
        {
            WideNumber balancing = row < m ? rowFactors[row] : scaled.Padding.Max() / columnFactors.Max();
            WideNumber factor = balancing * Jitter(row);
            applied *= factor.Pow(count);
            WriteRow(row, count, factor, columnFactors, columnTotals);
        }

        for (int j = 0; j < n; j++)
        {
            applied *= columnFactors[j] / columnTotals[j];
        }

        (double[] stretch, double common) = Stretch(columnTotals);
        Unit = stretch.Aggregate((WideNumber)1 / common, (product, each) => product * each);
        RoundToGrid(columnTotals, stretch);

        // The formula averages over the patterns of those signs that vary.
        int varyingSigns = layout.Lifted is null ? n - 1 : n - 2;
        Factor = (1 / (applied * Unit)).Shift(-varyingSigns);
    }

    /// <summary>By their numbers in the layout. A complex entry is two numbers.</summary>
    public double[][] Rows { get; }

    /// <summary>The block's permanent over the sum of all terms.</summary>
    public WideNumber Factor { get; }

    /// <summary>By how much stretching has multiplied every term.</summary>
    public WideNumber Unit { get; }

    /// <summary>
    /// Slightly different factors keep the terms of a regular matrix from being equal, and so from rounding alike.
    /// </summary>
    private static double Jitter(int row)
    {
        double fraction = (row * InverseGoldenRatio) % 1;
        return 1 - fraction * MostJitter;
    }

    /// <summary>Scales a row, and adds the magnitudes of its copies to the totals of the columns.</summary>
    private void WriteRow(int row, int copies, WideNumber factor, WideNumber[] columnFactors, double[] columnTotals)
    {
        bool isPadding = row == layout.Matrix.RowCount;
        Rows[row] ??= new double[planes * layout.Size];
        for (int j = 0; j < layout.Size; j++)
        {
            WideComplex original = isPadding ? new WideComplex(1, 0) : layout.Matrix.At(row, j).Wide;
            WideComplex entry = original * (factor * columnFactors[j]);
            Rows[row][planes * j] = (double)entry.Real;
            if (planes == 2)
            {
                Rows[row][planes * j + 1] = (double)entry.Imaginary;
            }

            columnTotals[j] += copies * (double)entry.Magnitude;
        }
    }

    /// <summary>
    /// Column factors that turn each entry of the lifted row into one common number, which is then taken out as 1.
    /// That number lies amid the entries, so that no partial product overflows.
    /// </summary>
    private (double[] Factors, double Common) Stretch(double[] columnTotals)
    {
        if (layout.Lifted is not int lifted)
        {
            return ([.. Enumerable.Repeat(1.0, layout.Size)], 1);
        }

        double[] entries = [.. Rows[lifted].Select((entry, j) => AwayFromZero(entry / columnTotals[j]))];
        double common = Math.ScaleB(1, (int)entries.Average(Math.ILogB));
        return (Array.ConvertAll(entries, entry => common / entry), common);

        // A zero counts as half a step of the grid, as if rounded.
        static double AwayFromZero(double entry) => Math.Abs(entry) < Grid / 2 ? Grid / 2 : entry;
    }

    /// <summary>Makes each column's magnitudes sum to its stretch, and rounds them to a grid of that scale.</summary>
    private void RoundToGrid(double[] columnTotals, double[] stretch)
    {
        // Of equal rows only the first is there.
        foreach (double[] entries in Rows.Where(row => row is not null))
        {
            for (int k = 0; k < entries.Length; k++)
            {
                int j = k / planes;
                double step = Math.ScaleB(Grid, Math.ILogB(stretch[j]));
                double stretched = entries[k] / columnTotals[j] * stretch[j];
                entries[k] = Math.Round(stretched / step) * step;
            }
        }
    }
}
