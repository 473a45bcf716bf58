namespace PermPS.Kernels;

/// <summary>
/// Sums blocks of terms of Glynn's formula. For lane l and base b it forms the two products over j of
/// bases[b, j] ± low[j, l], and adds their difference to the lane's sum, with a sign that alternates and is + for the
/// last base. The real kernel takes, in place of each product, the sum of the n products that leave out one factor.
/// A complex column counts as two, the real part first. Rows of <c>low</c> are <see cref="Pitch"/> apart.
/// The sums come as three runs of <see cref="LaneCount"/>: real parts, imaginary parts, and magnitudes of the terms.
/// </summary>
[Kernels("Glynn", 2, 40)]
internal sealed unsafe partial class GlynnKernel(InstructionSet set, int n, bool specialise = true)
{
    public const int LaneCount = 64;

    /// <summary>Not a power of two, or all columns would fall on the same few cache sets.</summary>
    public const int Pitch = 72;

    /// <summary>Moduli, and the products of a group of column sums, stay within this many bits.</summary>
    public const int ExactBits = 50;

    private const int RunsOfSums = 3;

    public string Name => Processor.KernelName(set, n, specialise && IsSpecialised(n));

    private int KernelSize => specialise ? n : Processor.GeneralSize;

    public void Sum(bool complex, ReadOnlySpan<double> low, ReadOnlySpan<double> bases, int lanes, Span<double> sums)
    {
        int width = complex ? 2 * n : n;
        int baseCount = bases.Length / width;
        var kernel = complex ? FindComplex(set, KernelSize) : FindReal(set, KernelSize);
        sums[..(RunsOfSums * LaneCount)].Clear();
        fixed (double* lowStart = low[..(width * Pitch)])
        fixed (double* basesStart = bases)
        fixed (double* sumsStart = sums)
        {
            kernel(lowStart, basesStart, baseCount, Math.Min(lanes, LaneCount), sumsStart, n);
        }
    }

    /// <param name="group">
    /// How many column sums multiply exactly. A specialised kernel ignores it, and needs column sums of at most n.
    /// </param>
    public void SumModulo(
        double modulus,
        int group,
        ReadOnlySpan<double> low,
        ReadOnlySpan<double> bases,
        int lanes,
        Span<double> sums
    )
    {
        int baseCount = bases.Length / n;
        var kernel = FindModular(set, KernelSize);
        sums[..LaneCount].Clear();
        fixed (double* lowStart = low[..(n * Pitch)])
        fixed (double* basesStart = bases)
        fixed (double* sumsStart = sums)
        {
            kernel(lowStart, basesStart, baseCount, Math.Min(lanes, LaneCount), sumsStart, n, modulus, group);
        }
    }
}
