namespace PermPS.Kernels;

/// <summary>
/// Sums blocks of terms of Glynn's formula. For lane l and base b it forms the products over j of bases[b, j] ± low[j, l],
/// and adds their difference to the lane's sum, with a sign that alternates and is + for the last base.
/// The real kernel takes, in place of each product, the sum of the n products that leave out one factor.
/// A complex column counts as two, the real part first. Rows of <c>low</c> are <see cref="Pitch"/> apart.
/// The sums come as three runs of <see cref="LaneCount"/>: real parts, imaginary parts, and the magnitudes of the terms.
/// </summary>
[Kernels("Glynn", 2, 40)]
internal sealed unsafe partial class GlynnKernel(InstructionSet set, int n, bool specialise = true)
{
    public const int LaneCount = 64;

    /// <summary>Not a power of two, or all columns would fall on the same few cache sets.</summary>
    public const int Pitch = 72;

    /// <summary>Moduli, and the products of a group of column sums, stay within this many bits.</summary>
    public const int ExactBits = 50;

    public string Name => Processor.KernelName(set, n, specialise && IsSpecialised(n));

    public void Sum(bool complex, ReadOnlySpan<double> low, ReadOnlySpan<double> bases, int lanes, Span<double> sums)
    {
        int width = complex ? 2 * n : n,
            size = specialise ? n : 0;
        sums[..(3 * LaneCount)].Clear();
        fixed (
            double* table = low[..(width * Pitch)],
                first = bases,
                results = sums
        )
        {
            (complex ? FindComplex(set, size) : FindReal(set, size))(
                table,
                first,
                bases.Length / width,
                Math.Min(lanes, LaneCount),
                results,
                n
            );
        }
    }

    /// <param name="group">How many column sums multiply exactly. A specialised kernel ignores it, and needs column sums of at most n.</param>
    public void SumModulo(
        double modulus,
        int group,
        ReadOnlySpan<double> low,
        ReadOnlySpan<double> bases,
        int lanes,
        Span<double> sums
    )
    {
        sums[..LaneCount].Clear();
        fixed (
            double* table = low[..(n * Pitch)],
                first = bases,
                results = sums
        )
        {
            FindModular(set, specialise ? n : 0)(
                table,
                first,
                bases.Length / n,
                Math.Min(lanes, LaneCount),
                results,
                n,
                modulus,
                group
            );
        }
    }
}
