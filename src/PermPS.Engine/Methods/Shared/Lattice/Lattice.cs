using System.Runtime.CompilerServices;
using PermPS.Numerics;
using PermPS.Work;

namespace PermPS.Methods.Shared.Lattice;

/// <summary>
/// Every layer of one pass along a route. Going back from the end, a state came from each of its parents in proportion to
/// the parent's weight times the move's. That holds for thinned layers too, and whatever factor a layer was scaled by.
/// </summary>
/// <param name="layers">The states before each step and after the last, with <see cref="WideNumber"/> weights.</param>
internal sealed class Lattice(Route route, WideNumber[] multipliers, List<Array> layers, IWorkContext context)
    : IMatchingLaw
{
    public void AddShares(double[] shares, double weight)
    {
        double[] flows = Keys.Run(route.Bits, new Flows(route, multipliers, layers, context));
        foreach (Step step in route.Steps)
        {
            for (int m = step.First; m < step.End && route.Moves[m].Kind == MoveKind.Take; m++)
            {
                List<int> members = route.Classes[route.Moves[m].Counter.Class];
                foreach (int member in members)
                {
                    shares[
                        route.ByColumns
                            ? route.Block.Matrix.Pattern.Find(member, step.Row)
                            : route.Block.Matrix.Pattern.Find(step.Row, member)
                    ] += weight * flows[m] / members.Count;
                }
            }
        }
    }

    public int[][] Draw(int count, RandomStream random) =>
        Keys.Run(route.Bits, new Paths(route, multipliers, layers, count, random, context));

    /// <summary>The chance of each move.</summary>
    private sealed class Flows(Route route, WideNumber[] multipliers, List<Array> layers, IWorkContext context)
        : IKeyed<double[]>
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public double[] Run<TKey>()
            where TKey : unmanaged, IKey<TKey>
        {
            double[] flows = new double[route.Moves.Count],
                chances = [1];
            for (int t = route.Steps.Count - 1; t >= 0; t--)
            {
                Step step = route.Steps[t];
                var parents = (State<TKey, WideNumber>[])layers[t];
                var children = (State<TKey, WideNumber>[])layers[t + 1];
                var arriving = new WideNumber[children.Length];
                double[] earlier = new double[parents.Length];

                // The first pass sums what arrives at each child, and the second shares the child's chance out by that.
                for (int pass = 0, moves = step.End - step.First; pass < 2 * moves; pass++)
                {
                    context.Pulse();
                    int m = step.First + pass % moves;
                    var rule = new Rule<TKey>(step, route.Moves[m]);
                    double total = 0;
                    for (int p = 0, c = 0; p < parents.Length; p++)
                    {
                        if (rule.Allows(parents[p].Key) == 0 || !Seek(children, parents[p].Key + rule.Change, ref c))
                        {
                            continue;
                        }

                        WideNumber weight = parents[p].Weight * multipliers[m];
                        if (pass < moves)
                        {
                            arriving[c] += weight;
                        }
                        else if (chances[c] > 0)
                        {
                            double flow = chances[c] * (double)(weight / arriving[c]);
                            (earlier[p], total) = (earlier[p] + flow, total + flow);
                        }
                    }

                    flows[m] = total;
                }

                chances = earlier;
            }

            return flows;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static bool Seek<TKey>(State<TKey, WideNumber>[] states, TKey key, ref int at)
            where TKey : unmanaged, IKey<TKey>
        {
            while (at < states.Length && TKey.Less(states[at].Key, key))
            {
                at++;
            }

            return at < states.Length && !TKey.Less(key, states[at].Key);
        }
    }

    private sealed class Paths(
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
            Rule<TKey>[] rules =
            [
                .. route.Steps.SelectMany(step =>
                    Enumerable
                        .Range(step.First, step.End - step.First)
                        .Select(m => new Rule<TKey>(step, route.Moves[m]))
                ),
            ];
            var byKey = Comparer<State<TKey, WideNumber>>.Create(
                (x, y) =>
                    TKey.Less(x.Key, y.Key) ? -1
                    : TKey.Less(y.Key, x.Key) ? 1
                    : 0
            );
            int[][] members = [.. route.Classes.Select(list => list.ToArray())],
                draws = new int[count][];
            for (int d = 0; d < count; d++)
            {
                context.Pulse();
                int[] columnOf = draws[d] = new int[route.Block.Rows.Length],
                    dealt = new int[members.Length];
                TKey key = default;
                for (int t = route.Steps.Count - 1; t >= 0; t--)
                {
                    (Step step, var parents, int chosen, WideNumber total) = (
                        route.Steps[t],
                        (State<TKey, WideNumber>[])layers[t],
                        -1,
                        0
                    );
                    for (int m = step.First; m < step.End; m++)
                    {
                        TKey parent = key - rules[m].Change;
                        if (
                            rules[m].Allows(parent) == 1
                            && Array.BinarySearch(parents, new State<TKey, WideNumber> { Key = parent }, byKey)
                                is >= 0
                                    and int p
                        )
                        {
                            WideNumber weight = parents[p].Weight * multipliers[m];
                            chosen = random.NextDouble() < (double)(weight / (total += weight)) ? m : chosen;
                        }
                    }

                    key -= rules[chosen].Change;
                    if (route.Moves[chosen] is { Kind: MoveKind.Take, Counter.Class: int c })
                    {
                        // Equal columns are dealt out at random.
                        int next = dealt[c]++,
                            pick = next + random.Next(members[c].Length - next);
                        (members[c][next], members[c][pick]) = (members[c][pick], members[c][next]);
                        columnOf[route.ByColumns ? members[c][next] : step.Row] = route.ByColumns
                            ? step.Row
                            : members[c][next];
                    }
                }
            }

            return draws;
        }
    }
}
