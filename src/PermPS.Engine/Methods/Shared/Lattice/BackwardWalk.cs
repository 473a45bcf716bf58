using PermPS.Numerics;

namespace PermPS.Methods.Shared.Lattice;

/// <summary>Draws matchings from a <see cref="Lattice"/>, by going from its last state back to its first.</summary>
internal sealed class BackwardWalk<TKey>(Route route, WideNumber[] multipliers, List<Array> layers, RandomStream random)
    where TKey : unmanaged, IKey<TKey>
{
    private readonly Comparer<State<TKey, WideNumber>> byKey = Comparer<State<TKey, WideNumber>>.Create(
        (left, right) => Keys.Compare(left.Key, right.Key)
    );
    private readonly KeyMove<TKey>[] moves = [.. route.Moves.Select(move => new KeyMove<TKey>(move))];

    /// <summary>The members of each class. Those that the current draw has dealt out stand first.</summary>
    private readonly int[][] members = [.. route.Classes.Select(list => list.ToArray())];

    /// <returns>The numbers of its entries in the block.</returns>
    public int[] Draw()
    {
        List<int> entries = [];
        int[] dealt = new int[members.Length];

        // Every class has left the key by the end.
        TKey key = default;
        for (int t = route.Steps.Count - 1; t >= 0; t--)
        {
            int chosen = ChooseMove(t, key);
            key -= moves[chosen].Change;
            Move move = route.Moves[chosen];
            if (move.Kind == MoveKind.Take)
            {
                int c = move.Counter.Class;
                int member = members[c] is [int only] ? only : Deal(members[c], dealt[c]);
                dealt[c]++;
                entries.Add(route.EntryInBlock(route.Steps[t].Row, member));
            }
        }

        return [.. entries];
    }

    /// <summary>One of the moves of a step that lead to a state, in proportion to the weight that it brings.</summary>
    private int ChooseMove(int t, TKey child)
    {
        Step step = route.Steps[t];
        var parents = (State<TKey, WideNumber>[])layers[t];
        int chosen = -1;
        WideNumber total = 0;
        for (int m = step.First; m < step.End; m++)
        {
            TKey parentKey = child - moves[m].Change;
            if (moves[m].Allows(parentKey) == 0)
            {
                continue;
            }

            int parent = Array.BinarySearch(parents, new State<TKey, WideNumber> { Key = parentKey }, byKey);
            if (parent < 0)
            {
                continue;
            }

            // Each move replaces the choice so far with its share of the total so far, so one pass is enough.
            WideNumber weight = parents[parent].Weight * multipliers[m];
            total += weight;
            if (random.NextDouble() < (double)(weight / total))
            {
                chosen = m;
            }
        }

        return chosen;
    }

    /// <summary>A random one of the equal columns that are left: one step of a Fisher-Yates shuffle.</summary>
    private int Deal(int[] columns, int dealt)
    {
        int pick = dealt + random.Next(columns.Length - dealt);
        (columns[dealt], columns[pick]) = (columns[pick], columns[dealt]);
        return columns[dealt];
    }
}
