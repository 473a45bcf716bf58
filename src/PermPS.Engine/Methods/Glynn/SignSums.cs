using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using PermPS.Kernels;
using PermPS.Numerics;

namespace PermPS.Methods.Glynn;

/// <summary>
/// The column sums that the kernels multiply. Entries are integers, or in each column multiples of one power of two
/// that sum to under 2^53 of it, so every sum is exact and none drifts.
/// </summary>
internal sealed class SignSums
{
    /// <summary>This many bases make a run of whole vectors, whatever the width.</summary>
    private const int BasesPerRun = 8;

    private readonly SignLayout layout;
    private readonly double[][] rows;
    private readonly int width;

    /// <summary>For each column, the sum of the low rows under each lane's signs.</summary>
    private readonly AlignedBuffer<double> low;

    /// <summary>For each base, the sum of the middle rows under its signs.</summary>
    private readonly double[] middle;

    /// <summary>The sum of the fixed and the high rows in the current batch, once for each base of a run.</summary>
    private readonly double[] high;

    /// <summary>For each base, its middle sum plus the high one.</summary>
    private readonly double[] bases;

    /// <param name="rows">By their numbers in the layout.</param>
    public SignSums(SignLayout layout, double[][] rows)
    {
        this.layout = layout;
        this.rows = rows;
        width = rows[layout.Fixed].Length;
        Minus = new int[layout.High.Length];

        int baseCount = 1 << layout.Middle.Length;
        low = new AlignedBuffer<double>(width * GlynnKernel.Pitch);
        middle = new double[baseCount * width];
        high = new double[Math.Min(baseCount, BasesPerRun) * width];
        bases = new double[baseCount * width];
        SumLowRows();
        SumMiddleRows(baseCount);
    }

    public ReadOnlySpan<double> Low => low.Span;

    public ReadOnlySpan<double> Bases => bases;

    /// <summary>How many minus signs each class of high rows has in the current batch.</summary>
    public int[] Minus { get; }

    /// <summary>The product of the classes' <see cref="Weights"/> for the current batch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double BatchWeight(double[][] weights)
    {
        double weight = 1;
        for (int c = 0; c < weights.Length; c++)
        {
            weight *= weights[c][Minus[c]];
        }

        return weight;
    }

    /// <summary>The kernel's sums for this lane count with this sign.</summary>
    public static int LaneSign(int lane) => 1 - 2 * (BitOperations.PopCount((uint)lane) & 1);

    /// <summary>(-1)^k C(m, k) for each class of high rows.</summary>
    public static T[][] Weights<T>(SignLayout layout, Func<BigInteger, T> convert) =>
        Array.ConvertAll(layout.High, rows => SignedBinomials(rows.Count, convert));

    /// <summary>Makes <see cref="Bases"/> and <see cref="Minus"/> those of a batch.</summary>
    public void Enter(long batch)
    {
        // The batch's number has a digit for each class of high rows, which is its count of minus signs.
        long digits = batch;
        rows[layout.Fixed].CopyTo(high, 0);
        for (int c = 0; c < Minus.Length; c++)
        {
            (int row, int count) = layout.High[c];
            Minus[c] = TakeDigit(ref digits, radix: count + 1);
            int sumOfSigns = count - 2 * Minus[c];
            Add(high.AsSpan(0, width), high, sumOfSigns, rows[row]);
        }

        for (int filled = width; filled < high.Length; filled *= 2)
        {
            high.AsSpan(0, filled).CopyTo(high.AsSpan(filled));
        }

        for (int at = 0; at < bases.Length; at += high.Length)
        {
            Add(bases.AsSpan(at, high.Length), high, 1, middle.AsSpan(at));
        }
    }

    private static T[] SignedBinomials<T>(int m, Func<BigInteger, T> convert)
    {
        var binomials = new T[m + 1];
        BigInteger binomial = 1;
        for (int k = 0; k <= m; k++)
        {
            binomials[k] = convert(binomial);
            binomial = binomial * (k - m) / (k + 1);
        }

        return binomials;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int TakeDigit(ref long digits, int radix)
    {
        // Most classes are single rows, and a shift is much faster than a division.
        if (radix == 2)
        {
            int bit = (int)(digits & 1);
            digits >>= 1;
            return bit;
        }

        (long rest, long digit) = Math.DivRem(digits, radix);
        digits = rest;
        return (int)digit;
    }

    /// <summary>sums = start + times * row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(Span<double> sums, ReadOnlySpan<double> start, double times, ReadOnlySpan<double> row)
    {
        Span<Vector<double>> sumVectors = MemoryMarshal.Cast<double, Vector<double>>(sums);
        int count = sumVectors.Length;
        ReadOnlySpan<Vector<double>> startVectors = MemoryMarshal.Cast<double, Vector<double>>(start)[..count];
        ReadOnlySpan<Vector<double>> rowVectors = MemoryMarshal.Cast<double, Vector<double>>(row)[..count];
        for (int k = 0; k < sumVectors.Length; k++)
        {
            sumVectors[k] = startVectors[k] + times * rowVectors[k];
        }

        for (int j = count * Vector<double>.Count; j < sums.Length; j++)
        {
            sums[j] = start[j] + times * row[j];
        }
    }

    /// <summary>The first low row has a plus sign in every lane, and each further one doubles the lanes.</summary>
    private void SumLowRows()
    {
        for (int j = 0; j < width; j++)
        {
            Span<double> lanes = low.Span.Slice(j * GlynnKernel.Pitch, GlynnKernel.LaneCount);
            lanes[0] = rows[layout.Low[0]][j];
            int filled = 1;
            foreach (int row in layout.Low.AsSpan(1))
            {
                double entry = rows[row][j];
                for (int lane = 0; lane < filled; lane++)
                {
                    lanes[filled + lane] = lanes[lane] - entry;
                    lanes[lane] += entry;
                }

                filled *= 2;
            }
        }
    }

    /// <summary>In Gray-code order, backwards, so that signs alternate and the last base has only plus signs.</summary>
    private void SumMiddleRows(int baseCount)
    {
        for (int step = 0; step < baseCount; step++)
        {
            Span<double> sums = middle.AsSpan((baseCount - 1 - step) * width, width);
            for (int place = 0; place < layout.Middle.Length; place++)
            {
                Add(sums, sums, GrayCode.Sign(step, place), rows[layout.Middle[place]]);
            }
        }
    }
}
