using PermPS.Numerics;
using PermPS.Work;

namespace PermPS.Methods.Swarm;

/// <summary>
/// The pairs that the paths of one swarm have taken, as a tree: paths that were copied share their past. With the
/// paths' last weights it is the distribution behind the swarm's estimate.
/// </summary>
/// <param name="weights">By path. They are read only once the swarm has ended.</param>
/// <param name="entryCount">Pairs from this number on are no entries of the block, and are left out.</param>
internal sealed class Genealogy(double[] weights, int entryCount) : IAssignmentDistribution
{
    /// <summary>The step that every path starts from. It takes no pair.</summary>
    private const int Origin = 0;

    /// <summary>Each comes after the one before it on its path.</summary>
    private readonly List<(int Pair, int Before)> steps = [default];

    /// <summary>By path, its last step.</summary>
    public int[] Latest { get; } = new int[weights.Length];

    public void Clear()
    {
        steps.RemoveRange(Origin + 1, steps.Count - 1);
        Array.Fill(Latest, Origin);
    }

    public void Add(int path, int pair)
    {
        if (pair < entryCount)
        {
            steps.Add((pair, Latest[path]));
            Latest[path] = steps.Count - 1;
        }
    }

    public void AddMarginals(double[] shares, double weight)
    {
        double total = weights.Sum();
        double[] through = new double[steps.Count];
        for (int path = 0; path < weights.Length; path++)
        {
            through[Latest[path]] += weight * (weights[path] / total);
        }

        for (int step = steps.Count - 1; step > Origin; step--)
        {
            (int pair, int before) = steps[step];
            shares[pair] += through[step];
            through[before] += through[step];
        }
    }

    public int[][] Draw(int count, RandomStream random)
    {
        double total = 0;
        double[] cumulative = Array.ConvertAll(weights, weight => total += weight);
        return [.. Enumerable.Range(0, count).Select(_ => PairsOf(random.Pick(cumulative)))];
    }

    private int[] PairsOf(int path)
    {
        List<int> pairs = [];
        for (int step = Latest[path]; step != Origin; step = steps[step].Before)
        {
            pairs.Add(steps[step].Pair);
        }

        return [.. pairs];
    }
}
