using System.Numerics;
using PermPS.Kernels;
using PermPS.Numerics;

namespace PermPS.Methods.ZeroTerms;

/// <summary>
/// Picks each column's root: the sum at which its factor is zero. Any roots give the permanent, and good ones leave few
/// terms. In turn, each column takes the root that kills most of the sampled terms that the earlier ones left.
/// Going over the columns again measured no better.
/// </summary>
internal static class RootSearch
{
    private const ulong FirstRows = (1 << SieveTables.WordRows) - 1;

    /// <summary>The roots define the work units, so no seed of the user's may change them.</summary>
    private static readonly StreamKey Key = StreamKey.FromSeed(0);

    /// <returns>For each column, a root from 0 to the number of its ones.</returns>
    public static int[] Find(TermLayout layout, int sampleCount)
    {
        RandomStream random = Key.Open();
        Span<Sample> room = new Sample[sampleCount];
        foreach (ref Sample sample in room)
        {
            sample = new Sample(layout.Draw(random) & ~FirstRows, Alive: ulong.MaxValue);
        }

        Span<Sample> samples = room;
        ulong unmetRows = layout.Rows & ~FirstRows;
        int[] roots = new int[layout.Columns.Length];
        for (int j = 0; j < roots.Length; j++)
        {
            ulong column = layout.Columns[j];
            ulong[] subsetsBySum = SieveTables.SubsetsBySum(column);
            roots[j] = BestRoot(column, subsetsBySum, samples);
            samples = Survivors(column, subsetsBySum, roots[j], samples);
            unmetRows &= ~column;
            if (unmetRows != 0 && 2 * samples.Length <= sampleCount)
            {
                samples = room[..(2 * samples.Length)];
                AddTwins(samples, unmetRows, layout, random);
            }
        }

        return roots;
    }

    private static int BestRoot(ulong column, ulong[] subsetsBySum, ReadOnlySpan<Sample> samples)
    {
        int ones = BitOperations.PopCount(column);
        Span<int> kills = stackalloc int[ones + 1];
        foreach (Sample sample in samples)
        {
            int least = BitOperations.PopCount(sample.Rest & column);
            for (int sum = 0; sum < subsetsBySum.Length; sum++)
            {
                kills[least + sum] += BitOperations.PopCount(sample.Alive & subsetsBySum[sum]);
            }
        }

        // Where the samples say nothing, the likeliest sum is the best guess.
        int best = ones / 2;
        for (int root = 0; root <= ones; root++)
        {
            best = kills[root] > kills[best] ? root : best;
        }

        return best;
    }

    /// <summary>Moves the samples that keep a term to the front, and returns those.</summary>
    private static Span<Sample> Survivors(ulong column, ulong[] subsetsBySum, int root, Span<Sample> samples)
    {
        Span<ulong> killedByRest = stackalloc ulong[BitOperations.PopCount(column) + 1];
        for (int sum = 0; sum < subsetsBySum.Length && sum <= root; sum++)
        {
            killedByRest[root - sum] = subsetsBySum[sum];
        }

        int kept = 0;
        foreach (Sample sample in samples)
        {
            ulong alive = sample.Alive & ~killedByRest[BitOperations.PopCount(sample.Rest & column)];
            samples[kept] = sample with { Alive = alive };
            kept += alive == 0 ? 0 : 1;
        }

        return samples[..kept];
    }

    /// <summary>
    /// Fills the second half with the first, drawn anew in the rows that no column has met. Such a twin is as alive as
    /// its original. Without twins, a sparse or banded block has no samples left for its last columns.
    /// </summary>
    private static void AddTwins(Span<Sample> samples, ulong unmetRows, TermLayout layout, RandomStream random)
    {
        int half = samples.Length / 2;
        for (int s = 0; s < half; s++)
        {
            ulong rest = (samples[s].Rest & ~unmetRows) | (layout.Draw(random) & unmetRows);
            samples[half + s] = samples[s] with { Rest = rest };
        }
    }

    /// <summary>The 64 terms that differ only in the first six rows.</summary>
    /// <param name="Rest">Their subset of the other rows.</param>
    /// <param name="Alive">A bit for each that no column has killed yet.</param>
    private readonly record struct Sample(ulong Rest, ulong Alive);
}
