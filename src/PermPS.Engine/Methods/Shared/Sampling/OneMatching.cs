using PermPS.Matrices;
using PermPS.Numerics;
using PermPS.Work;

namespace PermPS.Methods.Shared.Sampling;

/// <summary>The law behind an estimate that rests on a single matching.</summary>
/// <param name="entries">The numbers of the matching's entries, in any order.</param>
internal sealed class OneMatching(Pattern pattern, int[] entries) : IMatchingLaw
{
    public void AddShares(double[] shares, double weight)
    {
        foreach (int entry in entries)
        {
            shares[entry] += weight;
        }
    }

    public int[][] Draw(int count, RandomStream random)
    {
        // Entries are numbered row by row, so sorting them puts the rows in order.
        int[] columns = [.. entries.Order().Select(entry => pattern.Column[entry])];
        return [.. Enumerable.Repeat(columns, count)];
    }
}
