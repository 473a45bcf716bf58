using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using PermPS.Work;

namespace PermPS.Methods.Planar;

/// <summary>
/// An order of elimination with little fill: next comes a node with the fewest neighbours, by the approximate degrees
/// of Amestoy, Davis and Duff (1996). Eliminating a node joins its neighbours into a clique, which is stored as a list
/// under that node, and never as edges.
/// </summary>
internal sealed class MinimumDegree
{
    /// <summary>By node: the neighbours that no clique of it covers, and its cliques.</summary>
    private readonly List<int>[] neighbours;
    private readonly List<int>[] cliques;

    /// <summary>By clique: true once a later one holds all that is left of it.</summary>
    private readonly bool[] isAbsorbed;

    /// <summary>By node: the last pivot whose clique it joined, from 1.</summary>
    private readonly int[] joinedBy;

    /// <summary>
    /// By clique: how many of its nodes lie outside the newest, and the pivot that counted them, from 1.
    /// </summary>
    private readonly int[] outside;
    private readonly int[] countedBy;

    private readonly int[] degrees;

    /// <summary>By degree. A node stays under its old degrees too, and is passed over there.</summary>
    private readonly Stack<int>?[] waiting;
    private int lowestDegree;

    /// <param name="neighbours">By node. The lists are used up.</param>
    public MinimumDegree(List<int>[] neighbours, IWorkContext context)
    {
        int count = neighbours.Length;
        this.neighbours = neighbours;
        cliques = Array.ConvertAll(neighbours, _ => new List<int>());
        isAbsorbed = new bool[count];
        joinedBy = new int[count];
        outside = new int[count];
        countedBy = new int[count];
        degrees = new int[count];
        waiting = new Stack<int>?[count];
        Order = new int[count];
        Cliques = new int[count][];
        for (int node = 0; node < count; node++)
        {
            SetDegree(node, neighbours[node].Count);
        }

        for (int step = 0; step < count; step++)
        {
            context.Pulse();
            Order[step] = TakeLowest();
            Eliminate(Order[step], others: count - step - 2);
        }
    }

    public int[] Order { get; }

    /// <summary>By node: its neighbours when it is eliminated.</summary>
    public int[][] Cliques { get; }

    private void SetDegree(int node, int degree)
    {
        degrees[node] = degree;
        (waiting[degree] ??= []).Push(node);
        lowestDegree = Math.Min(lowestDegree, degree);
    }

    private int TakeLowest()
    {
        while (true)
        {
            if (waiting[lowestDegree] is not { } nodes || !nodes.TryPop(out int node))
            {
                lowestDegree++;
            }
            else if (degrees[node] == lowestDegree && Cliques[node] is null)
            {
                return node;
            }
        }
    }

    /// <param name="others">No node that is left can have more neighbours.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Eliminate(int pivot, int others)
    {
        int[] clique = Gather(pivot);
        Cliques[pivot] = clique;
        foreach (int node in clique)
        {
            foreach (int older in CollectionsMarshal.AsSpan(cliques[node]))
            {
                outside[older] = (countedBy[older] == pivot + 1 ? outside[older] : Cliques[older].Length) - 1;
                countedBy[older] = pivot + 1;
            }
        }

        Predicate<int> isCovered = node => joinedBy[node] == pivot + 1;
        Predicate<int> isSpent = older => isAbsorbed[older] || outside[older] == 0;
        foreach (int node in clique)
        {
            neighbours[node].RemoveAll(isCovered);
            cliques[node].RemoveAll(isSpent);
            int degree = neighbours[node].Count + clique.Length - 1;
            foreach (int older in CollectionsMarshal.AsSpan(cliques[node]))
            {
                degree += outside[older];
            }

            cliques[node].Add(pivot);
            SetDegree(node, Math.Min(degree, others));
        }
    }

    private int[] Gather(int pivot)
    {
        List<int> clique = [];
        joinedBy[pivot] = pivot + 1;
        Add(CollectionsMarshal.AsSpan(neighbours[pivot]));
        foreach (int older in cliques[pivot])
        {
            Add(Cliques[older]);
            isAbsorbed[older] = true;
        }

        return [.. clique];

        void Add(ReadOnlySpan<int> nodes)
        {
            foreach (int node in nodes)
            {
                if (joinedBy[node] != pivot + 1)
                {
                    joinedBy[node] = pivot + 1;
                    clique.Add(node);
                }
            }
        }
    }
}
