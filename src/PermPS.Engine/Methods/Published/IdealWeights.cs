using System.Numerics;
using System.Runtime.CompilerServices;

namespace PermPS.Methods.Published;

/// <summary>The paper's w*(u, v): the permanent over the minor at (u, v). Every term is positive, so even the tiniest minor keeps its digits.</summary>
internal static class IdealWeights
{
    /// <summary>Up to here they are computed just to judge the learnt ones.</summary>
    public const int LargestCheap = 15;

    /// <summary>Two tables of 2^n doubles.</summary>
    public const int LargestSize = 22;

    public static double Seconds(int n) => 2e-9 * n * Math.ScaleB(1, n);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] Of(double[] activities, int n)
    {
        // For a set of columns: the weight of matching the first rows to it, and of matching the last rows to the rest.
        int all = (1 << n) - 1;
        double[] before = new double[all + 1],
            after = new double[all + 1],
            minors = new double[n * n];
        before[0] = after[all] = 1;
        for (int used = 1; used <= all; used++)
        {
            int row = (BitOperations.PopCount((uint)used) - 1) * n;
            double sum = 0;
            for (int rest = used; rest != 0; rest &= rest - 1)
            {
                sum += before[used ^ (rest & -rest)] * activities[row + BitOperations.TrailingZeroCount(rest)];
            }

            before[used] = sum;
        }

        for (int used = all - 1; used >= 0; used--)
        {
            int row = BitOperations.PopCount((uint)used) * n;
            double sum = 0;
            for (int rest = all ^ used; rest != 0; rest &= rest - 1)
            {
                int at = row + BitOperations.TrailingZeroCount(rest);
                double onward = after[used | (rest & -rest)];
                sum += activities[at] * onward;
                minors[at] += before[used] * onward;
            }

            after[used] = sum;
        }

        return Array.ConvertAll(minors, minor => before[all] / minor);
    }
}
