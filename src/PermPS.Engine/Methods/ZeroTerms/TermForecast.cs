using System.Numerics;
using PermPS.Kernels;
using PermPS.Numerics;
using PermPS.Work;

namespace PermPS.Methods.ZeroTerms;

/// <summary>
/// Forecasts a sum by counting the work of a few batches. In a sparse block nearly all batches are skipped, and random
/// ones would miss the rest. So the trials go down the tree of the high rows together, and only by live branches.
/// </summary>
internal static class TermForecast
{
    private static readonly StreamKey Key = StreamKey.FromSeed(1);

    public static double Seconds(TermSum sum, int trials)
    {
        RandomStream random = Key.Open();
        List<ulong> subsets = [0];
        List<ulong> children = [];

        // How many live branches each of the subsets stands for.
        double weight = 1;
        double steps = 0;
        for (int c = sum.Layout.HighClasses.Length - 1; c >= 0; c--)
        {
            FindLiveChildren(sum, subsets, sum.Layout.HighClasses[c], children);
            steps += weight * subsets.Count;
            weight *= Math.Max(1, (double)children.Count / trials);
            Thin(children, Math.Min(trials, children.Count), random, subsets);
        }

        // Were none left, there might still be about as many as one stands for.
        double batchSeconds = subsets.Count == 0 ? EmptySeconds(sum) : 0;
        foreach (ulong subset in subsets)
        {
            batchSeconds += BatchSeconds(sum, subset);
        }

        return steps * Cost.ZeroTerms.Branch + weight * batchSeconds;
    }

    /// <param name="rows">The class that is decided now. The rows below it are still open.</param>
    private static void FindLiveChildren(TermSum sum, List<ulong> parents, ulong rows, List<ulong> children)
    {
        children.Clear();
        ulong openRows = TermLayout.Below(rows);
        foreach (ulong parent in parents)
        {
            for (int taken = BitOperations.PopCount(rows); taken >= 0; taken--)
            {
                ulong child = parent | TermLayout.FirstOf(rows, taken);
                if (sum.RowsToSkip(child) < openRows)
                {
                    children.Add(child);
                }
            }
        }
    }

    /// <summary>Keeps one at random from each of so many equal stretches.</summary>
    private static void Thin(List<ulong> all, int count, RandomStream random, List<ulong> kept)
    {
        kept.Clear();
        for (int stretch = 0; stretch < count; stretch++)
        {
            kept.Add(all[(stretch * all.Count + random.Next(all.Count)) / count]);
        }
    }

    private static double EmptySeconds(TermSum sum) => sum.Kernel.Width * Cost.ZeroTerms.BatchColumn;

    private static double BatchSeconds(TermSum sum, ulong subset)
    {
        Span<int> offsets = stackalloc int[ZeroTermsKernel.MostColumns];
        sum.FindOffsets(subset, offsets);
        (int visits, int terms, int limbs) = sum.Kernel.Count(offsets);
        double perTerm = sum.Kernel.Width * Cost.ZeroTerms.Factor + limbs * limbs * Cost.ZeroTerms.LimbPair;
        return EmptySeconds(sum) + visits * Cost.ZeroTerms.Visit + terms * perTerm;
    }
}
