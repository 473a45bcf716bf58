using System.Runtime.CompilerServices;
using PermPS.Work;

namespace PermPS.Methods.Shared.Lattice;

/// <summary>
/// The chance that a random path through a <see cref="Lattice"/> makes each move. The last state has the chance 1, and
/// every state hands its chance back to its parents.
/// </summary>
internal sealed class MoveChances(Route route, WideNumber[] multipliers, List<Array> layers, IWorkContext context)
    : IKeyed<double[]>
{
    public double[] Run<TKey>()
        where TKey : unmanaged, IKey<TKey>
    {
        double[] moveChances = new double[route.Moves.Count];
        double[] childChances = [1];
        for (int t = route.Steps.Count - 1; t >= 0; t--)
        {
            WideNumber[] arriving = SumArrivals<TKey>(t);
            childChances = HandBack<TKey>(t, arriving, childChances, moveChances);
        }

        return moveChances;
    }

    /// <summary>Moves <paramref name="at"/> on to the key. Keys must be sought in rising order.</summary>
    /// <returns>False if no state has the key, as after thinning.</returns>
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

    /// <summary>What arrives at each child in a step. Thinning and scaling make its own weight differ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private WideNumber[] SumArrivals<TKey>(int t)
        where TKey : unmanaged, IKey<TKey>
    {
        Step step = route.Steps[t];
        var parents = (State<TKey, WideNumber>[])layers[t];
        var children = (State<TKey, WideNumber>[])layers[t + 1];
        var arriving = new WideNumber[children.Length];
        for (int m = step.First; m < step.End; m++)
        {
            context.Pulse();
            var move = new KeyMove<TKey>(route.Moves[m]);
            int child = 0;
            foreach (ref State<TKey, WideNumber> parent in parents.AsSpan())
            {
                bool hasChild = move.Allows(parent.Key) == 1 && Seek(children, parent.Key + move.Change, ref child);
                if (hasChild)
                {
                    arriving[child] += parent.Weight * multipliers[m];
                }
            }
        }

        return arriving;
    }

    /// <summary>Shares each child's chance out by what arrived, and notes how much goes through each move.</summary>
    /// <returns>The chances of the parents.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] HandBack<TKey>(int t, WideNumber[] arriving, double[] childChances, double[] moveChances)
        where TKey : unmanaged, IKey<TKey>
    {
        Step step = route.Steps[t];
        var parents = (State<TKey, WideNumber>[])layers[t];
        var children = (State<TKey, WideNumber>[])layers[t + 1];
        double[] parentChances = new double[parents.Length];
        for (int m = step.First; m < step.End; m++)
        {
            context.Pulse();
            var move = new KeyMove<TKey>(route.Moves[m]);
            double moveChance = 0;
            int child = 0;
            for (int p = 0; p < parents.Length; p++)
            {
                TKey key = parents[p].Key;
                bool hasChild = move.Allows(key) == 1 && Seek(children, key + move.Change, ref child);
                if (hasChild && childChances[child] > 0)
                {
                    WideNumber weight = parents[p].Weight * multipliers[m];
                    double chance = childChances[child] * (double)(weight / arriving[child]);
                    parentChances[p] += chance;
                    moveChance += chance;
                }
            }

            moveChances[m] = moveChance;
        }

        return parentChances;
    }
}
