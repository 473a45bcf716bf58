using System.Numerics;
using System.Runtime.CompilerServices;
using PermPS.Kernels;
using PermPS.Work;

namespace PermPS.Methods.ZeroTerms;

/// <summary>
/// The sum over subsets S of rows of (-1)^|S| Π_j (the ones of column j in S, less its root). Whatever the roots, only
/// the products that use every row survive the signs, so it is (-1)^n times the permanent. A root lies between 0 and
/// the column's ones, as every sum does, so no factor's magnitude exceeds n.
/// </summary>
internal sealed class TermSum
{
    /// <summary>Most batches take microseconds, and the fullest under a millisecond.</summary>
    private const int StepsPerPulse = 64;

    private readonly ulong[] columns;
    private readonly int[] roots;

    /// <summary>So many of the first columns meet only high rows, and so have one factor for a whole batch.</summary>
    private readonly int outerColumns;

    public TermSum(TermLayout layout, int samples, InstructionSet set)
    {
        Layout = layout;
        columns = layout.Columns;
        roots = RootSearch.Find(layout, samples);
        ushort[] inBatch = Array.ConvertAll(columns, column => (ushort)column);
        while (outerColumns < inBatch.Length && inBatch[outerColumns] == 0)
        {
            outerColumns++;
        }

        Kernel = new ZeroTermsKernel(set, inBatch);
    }

    public TermLayout Layout { get; }

    public ZeroTermsKernel Kernel { get; }

    /// <summary>The part of the sum that lies in a range of batches, both ends included.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BigInteger Over(long firstBatch, long lastBatch, IWorkContext context)
    {
        Span<int> offsets = stackalloc int[ZeroTermsKernel.MostColumns];
        Span<Int128> even = stackalloc Int128[Kernel.Limbs];
        Span<Int128> odd = stackalloc Int128[Kernel.Limbs];
        BigInteger total = 0;
        ulong subset = Layout.SubsetOf(firstBatch);
        ulong last = Layout.SubsetOf(lastBatch);
        for (long step = 0; subset <= last; step++)
        {
            if (step % StepsPerPulse == 0)
            {
                context.Pulse();
            }

            ulong skipped = RowsToSkip(subset);
            if (skipped == 0)
            {
                FindOffsets(subset, offsets);
                Kernel.Add(offsets, BitOperations.PopCount(subset) % 2 == 0 ? even : odd);
            }

            ulong next = Layout.Next(subset | skipped);
            bool weightChanges = ((subset ^ next) & Layout.RepeatedRows) != 0;
            if (weightChanges || next > last)
            {
                total += Weighted(subset, even, odd);
            }

            subset = next;
        }

        return total;
    }

    /// <summary>
    /// An outer column whose factor is zero stays so, whatever the rows below its first do. This gives the most such
    /// rows, or none.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong RowsToSkip(ulong subset)
    {
        for (int j = 0; j < outerColumns; j++)
        {
            if (BitOperations.PopCount(subset & columns[j]) == roots[j])
            {
                return TermLayout.Below(columns[j]);
            }
        }

        return 0;
    }

    /// <summary>The factors of a batch's first term, which has no rows but its high ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void FindOffsets(ulong subset, Span<int> offsets)
    {
        for (int j = 0; j < columns.Length; j++)
        {
            offsets[j] = BitOperations.PopCount(subset & columns[j]) - roots[j];
        }
    }

    /// <summary>Joins the limbs of batches that weigh the same as this one, and leaves them at zero.</summary>
    private BigInteger Weighted(ulong subset, Span<Int128> even, Span<Int128> odd)
    {
        BigInteger difference = 0;
        for (int limb = even.Length - 1; limb >= 0; limb--)
        {
            difference = (difference << ZeroTermsKernel.LimbBits) + (even[limb] - odd[limb]);
        }

        even.Clear();
        odd.Clear();
        return difference.IsZero ? 0 : difference * Layout.Weight(subset);
    }
}
