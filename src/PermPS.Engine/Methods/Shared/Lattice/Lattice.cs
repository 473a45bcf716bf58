using PermPS.Numerics;
using PermPS.Work;

namespace PermPS.Methods.Shared.Lattice;

/// <summary>
/// Every layer of one pass along a route. Going back from the end, a state came from each of its parents in proportion
/// to the parent's weight times the move's. That holds for thinned layers too, and however a layer was scaled.
/// </summary>
/// <param name="layers">The states before each step and after the last, with <see cref="WideNumber"/> weights.</param>
internal sealed class Lattice(Route route, WideNumber[] multipliers, List<Array> layers, IWorkContext context)
    : IAssignmentDistribution
{
    public void AddMarginals(double[] shares, double weight)
    {
        double[] chances = Keys.Run(route.Bits, new MoveChances(route, multipliers, layers, context));
        foreach (Step step in route.Steps)
        {
            for (int m = step.First; m < step.End; m++)
            {
                Move move = route.Moves[m];
                if (move.Kind != MoveKind.Take)
                {
                    continue;
                }

                // Equal columns share the move's chance evenly.
                List<int> members = route.Classes[move.Counter.Class];
                foreach (int member in members)
                {
                    shares[route.EntryInBlock(step.Row, member)] += weight * chances[m] / members.Count;
                }
            }
        }
    }

    public int[][] Draw(int count, RandomStream random) =>
        Keys.Run(route.Bits, new Draws(route, multipliers, layers, count, random, context));

    private sealed class Draws(
        Route route,
        WideNumber[] multipliers,
        List<Array> layers,
        int count,
        RandomStream random,
        IWorkContext context
    ) : IKeyed<int[][]>
    {
        public int[][] Run<TKey>()
            where TKey : unmanaged, IKey<TKey>
        {
            var walk = new BackwardWalk<TKey>(route, multipliers, layers, random);
            int[][] draws = new int[count][];
            for (int d = 0; d < count; d++)
            {
                context.Pulse();
                draws[d] = walk.Draw();
            }

            return draws;
        }
    }
}
