using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static PermPS.Kernels.ZeroTermsKernel;

namespace PermPS.Kernels;

/// <summary>
/// What the sieve of <see cref="ZeroTermsKernel"/> reads. A column has a set for each value that the offset and the
/// middle rows can add to its factor. The set's bits are the subsets of the low rows that leave the factor non-zero.
/// </summary>
internal sealed class SieveTables
{
    /// <summary>The rows whose subsets are the bits of one word.</summary>
    public const int WordRows = 6;

    private const int SetWords = 1 << (LowRows - WordRows);
    private const int SetBytes = SetWords * sizeof(ulong);
    private const int LowMask = (1 << LowRows) - 1;
    private const int WordMask = (1 << WordRows) - 1;

    /// <summary>From this offset up no factor is zero, so larger ones share its sets.</summary>
    private const int LargestOffset = 1;

    /// <summary>For each column, the same from this offset down.</summary>
    private readonly int[] leastOffsets = new int[MostColumns];

    /// <summary>For each column, the number of its set for the value 0.</summary>
    private readonly int[] origins = new int[MostColumns];

    private readonly int columnCount;

    public SieveTables(ushort[] columns)
    {
        columnCount = columns.Length;
        int setCount = 0;
        for (int j = 0; j < columns.Length; j++)
        {
            leastOffsets[j] = -BitOperations.PopCount(columns[j]) - 1;
            origins[j] = setCount - leastOffsets[j];
            setCount = origins[j] + LargestOffset + BitOperations.PopCount((uint)columns[j] >> LowRows) + 1;
        }

        Sets = new AlignedBuffer<ulong>(setCount * SetWords);
        Sets.Span.Fill(ulong.MaxValue);
        for (int j = 0; j < columns.Length; j++)
        {
            ClearZeros(columns[j], origins[j]);
            WriteSteps(columns[j], j);
            CountInLevels(columns[j], j);
        }
    }

    public AlignedBuffer<ulong> Sets { get; }

    /// <summary>For each subset of the middle rows and each column, the bytes that it moves on in the sets.</summary>
    public ushort[] MiddleSteps { get; } = new ushort[MostColumns << MiddleRows];

    /// <summary>For each level, how many columns have that one or a lower one.</summary>
    public int[] LevelEnds { get; } = new int[MiddleRows + 1];

    /// <summary>The subsets of the first six rows, a bit each, by how many of a column's ones they hold.</summary>
    public static ulong[] SubsetsBySum(ulong column)
    {
        ulong[] subsets = new ulong[BitOperations.PopCount(column & WordMask) + 1];
        for (int subset = 0; subset <= WordMask; subset++)
        {
            subsets[BitOperations.PopCount(column & (uint)subset)] |= 1UL << subset;
        }

        return subsets;
    }

    /// <summary>
    /// Finds where each column's set for the empty subset of the middle rows starts, in bytes. Both spans have room for
    /// the most columns.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void FindStarts(ReadOnlySpan<int> offsets, Span<int> starts)
    {
        for (int j = 0; j < columnCount; j += Vector128<int>.Count)
        {
            Vector128<int> offset = Vector128.Max(Vector128.Create(offsets[j..]), Vector128.Create(leastOffsets, j));
            Vector128<int> set = Vector128.Min(offset, Vector128.Create(LargestOffset)) + Vector128.Create(origins, j);
            (set * SetBytes).CopyTo(starts[j..]);
        }
    }

    private void ClearZeros(ushort column, int origin)
    {
        Span<ulong> sets = Sets.Span;
        ulong[] subsets = SubsetsBySum(column);
        for (int word = 0; word < SetWords; word++)
        {
            int sumOfWord = BitOperations.PopCount((uint)(word << WordRows & column & LowMask));
            for (int sum = 0; sum < subsets.Length; sum++)
            {
                sets[(origin - sumOfWord - sum) * SetWords + word] = ~subsets[sum];
            }
        }
    }

    private void WriteSteps(ushort column, int j)
    {
        for (int node = 0; node < 1 << MiddleRows; node++)
        {
            int sum = BitOperations.PopCount((uint)(node & column >> LowRows));
            MiddleSteps[node * MostColumns + j] = (ushort)(sum * SetBytes);
        }
    }

    private void CountInLevels(ushort column, int j)
    {
        for (int level = Level(column); level <= MiddleRows; level++)
        {
            if (LevelEnds[level] != j)
            {
                throw new ArgumentException("The columns must come in the order of their levels.", nameof(column));
            }

            LevelEnds[level]++;
        }
    }
}
