using PermPS.Numerics;
using PermPS.Work;

namespace PermPS.Methods.Shared.Sampling;

/// <summary>The distribution behind an estimate that rests on a single assignment.</summary>
/// <param name="entries">The numbers of its entries, in any order.</param>
internal sealed class OneMatching(int[] entries) : IAssignmentDistribution
{
    public void AddMarginals(double[] shares, double weight)
    {
        foreach (int entry in entries)
        {
            shares[entry] += weight;
        }
    }

    /// <summary>A copy, since the estimator may go on to use its array.</summary>
    public int[][] Draw(int count, RandomStream random) => [.. Enumerable.Repeat<int[]>([.. entries], count)];
}
