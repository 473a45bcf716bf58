using System.Numerics;
using System.Runtime.CompilerServices;

namespace PermPS.Methods.Published;

/// <summary>
/// The paper's w*(u, v): the permanent over the minor at (u, v). Every term is positive, so even the tiniest minor
/// keeps its digits.
/// </summary>
internal static class IdealWeights
{
    /// <summary>Up to here they are computed just to judge the learnt ones.</summary>
    public const int LargestCheap = 15;

    /// <summary>Two tables of 2^n doubles.</summary>
    public const int LargestSize = 22;

    public static double[] Of(double[] activities, int n)
    {
        double[] before = WeighFirstRows(activities, n);
        double permanent = before[^1];
        return Array.ConvertAll(Minors(activities, n, before), minor => permanent / minor);
    }

    /// <summary>For each set of columns, as bits, the weight of matching the first rows to it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] WeighFirstRows(double[] activities, int n)
    {
        double[] before = new double[1 << n];
        before[0] = 1;
        for (int used = 1; used < before.Length; used++)
        {
            int lastRow = BitOperations.PopCount((uint)used) - 1;
            int rowStart = lastRow * n;
            double sum = 0;
            for (int rest = used; rest != 0; rest &= rest - 1)
            {
                int lowestBit = rest & -rest;
                int column = BitOperations.TrailingZeroCount(rest);
                sum += before[used ^ lowestBit] * activities[rowStart + column];
            }

            before[used] = sum;
        }

        return before;
    }

    /// <summary>A minor sums, over the sets that the earlier rows use, their weight times the later rows'.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Minors(double[] activities, int n, double[] before)
    {
        int all = (1 << n) - 1;
        double[] minors = new double[n * n];

        // For each set of columns, the weight of matching the last rows to the rest.
        double[] after = new double[all + 1];
        after[all] = 1;
        for (int used = all - 1; used >= 0; used--)
        {
            int nextRow = BitOperations.PopCount((uint)used);
            int rowStart = nextRow * n;
            double sum = 0;
            for (int rest = all ^ used; rest != 0; rest &= rest - 1)
            {
                int lowestBit = rest & -rest;
                int pair = rowStart + BitOperations.TrailingZeroCount(rest);
                double onward = after[used | lowestBit];
                sum += activities[pair] * onward;
                minors[pair] += before[used] * onward;
            }

            after[used] = sum;
        }

        return minors;
    }
}
