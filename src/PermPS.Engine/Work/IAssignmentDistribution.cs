using PermPS.Numerics;

namespace PermPS.Work;

/// <summary>A distribution over the matchings of a block: the true one, or the one behind a single estimate.</summary>
internal interface IAssignmentDistribution
{
    /// <summary>Adds the chance of each entry of the block, times the weight.</summary>
    void AddMarginals(double[] marginals, double weight);

    /// <returns>For each draw, the numbers of its entries in the block, in any order.</returns>
    int[][] Draw(int count, RandomStream random);
}
