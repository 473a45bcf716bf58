using PermPS.Matrices;
using static PermPS.Methods.Planar.SearchTree;

namespace PermPS.Methods.Planar;

/// <summary>
/// The planarity test of de Fraysseix and Rosenstiehl, as Brandes (2009) describes it. A graph is planar exactly when
/// each back edge can return on the left or the right of the tree, so that those which would cross are on different
/// sides.
/// </summary>
internal sealed class LeftRightTest
{
    private readonly SearchTree tree;
    private readonly Pattern outgoing;
    private readonly int[] low;
    private readonly Stack<Conflict> conflicts = [];

    /// <summary>By edge: the edge whose side decides its own, and whether it takes the other side.</summary>
    private readonly int[] leader;
    private readonly bool[] isOpposite;

    /// <summary>By edge: the back edge of its subtree that returns lowest.</summary>
    private readonly int[] lowestReturn;

    /// <summary>By edge: how many conflicts there were when it was entered.</summary>
    private readonly int[] conflictsBefore;

    private LeftRightTest(SearchTree tree)
    {
        this.tree = tree;
        low = tree.Low;
        outgoing = tree.Outgoing(tree.NestingDepth);
        leader = new int[low.Length];
        isOpposite = new bool[low.Length];
        lowestReturn = new int[low.Length];
        conflictsBefore = new int[low.Length];
        Array.Fill(leader, None);
    }

    /// <returns>By edge, true for the left side. Null when the graph is not planar.</returns>
    public static bool[]? Sides(SearchTree tree)
    {
        var test = new LeftRightTest(tree);
        return tree.Walk(test.outgoing, test.Enter, test.Leave) ? test.FollowLeaders() : null;
    }

    private bool Enter(int vertex, int edge)
    {
        conflictsBefore[edge] = conflicts.Count;
        if (!tree.IsTreeEdge(edge))
        {
            lowestReturn[edge] = edge;
            conflicts.Push(new Conflict(Run.Empty, new Run(edge, edge)));
        }

        return true;
    }

    private bool Leave(int edge)
    {
        int source = tree.Source[edge];
        if (tree.IsTreeEdge(edge))
        {
            DropReturnsTo(source);
        }

        if (low[edge] >= tree.Height[source])
        {
            return true;
        }

        if (tree.IsTreeEdge(edge))
        {
            leader[edge] = HighestReturn(conflicts.Peek());
        }

        int parent = tree.ParentEdge[source];
        if (edge == outgoing[source][0])
        {
            lowestReturn[parent] = lowestReturn[edge];
            return true;
        }

        return JoinOwnReturns(edge, parent) is { } own && OpposeEarlierReturns(edge, own);
    }

    /// <summary>The returns of an edge that is not its vertex's first must all be on one side.</summary>
    private Run? JoinOwnReturns(int edge, int parent)
    {
        Run joined = Run.Empty;
        while (conflicts.Count > conflictsBefore[edge])
        {
            Conflict conflict = conflicts.Pop();
            if (!conflict.Left.IsEmpty && !conflict.Right.IsEmpty)
            {
                return null;
            }

            Run run = conflict.Left.IsEmpty ? conflict.Right : conflict.Left;
            if (low[run.Lowest] > low[parent])
            {
                joined = Join(joined, run);
            }
            else
            {
                leader[run.Lowest] = lowestReturn[parent];
            }
        }

        return joined;
    }

    /// <summary>Returns of earlier edges that end above this edge's lowest must be on the other side.</summary>
    private bool OpposeEarlierReturns(int edge, Run own)
    {
        var joined = new Conflict(Run.Empty, own);
        while (conflicts.TryPeek(out Conflict top) && (EndsAbove(top.Left) || EndsAbove(top.Right)))
        {
            conflicts.Pop();
            Conflict earlier = EndsAbove(top.Right) ? new Conflict(top.Right, top.Left) : top;
            if (EndsAbove(earlier.Right))
            {
                return false;
            }

            joined = new Conflict(Join(joined.Left, earlier.Left), Join(joined.Right, earlier.Right));
        }

        if (!joined.Left.IsEmpty || !joined.Right.IsEmpty)
        {
            conflicts.Push(joined);
        }

        return true;

        bool EndsAbove(Run run) => !run.IsEmpty && low[run.Highest] > low[edge];
    }

    private Run Join(Run upper, Run lower)
    {
        if (upper.IsEmpty || lower.IsEmpty)
        {
            return upper.IsEmpty ? lower : upper;
        }

        leader[upper.Lowest] = lower.Highest;
        return new Run(lower.Lowest, upper.Highest);
    }

    /// <summary>Back edges that end at a vertex cannot cross anything below it.</summary>
    private void DropReturnsTo(int vertex)
    {
        while (conflicts.TryPop(out Conflict top))
        {
            if (Math.Min(LowestEnd(top.Left), LowestEnd(top.Right)) < tree.Height[vertex])
            {
                Run left = Trim(top.Left, top.Right, vertex);
                conflicts.Push(new Conflict(left, Trim(top.Right, left, vertex)));
                return;
            }

            if (!top.Left.IsEmpty)
            {
                isOpposite[top.Left.Lowest] = true;
            }
        }

        int LowestEnd(Run run) => run.IsEmpty ? int.MaxValue : low[run.Lowest];
    }

    private Run Trim(Run run, Run opposite, int vertex)
    {
        int highest = run.Highest;
        while (highest != None && tree.Target[highest] == vertex)
        {
            highest = leader[highest];
        }

        if (highest != None || run.IsEmpty)
        {
            return run with { Highest = highest };
        }

        leader[run.Lowest] = opposite.Lowest;
        isOpposite[run.Lowest] = true;
        return Run.Empty;
    }

    private int HighestReturn(Conflict conflict)
    {
        (Run left, Run right) = conflict;
        bool leftIsHigher = !left.IsEmpty && (right.IsEmpty || low[left.Highest] > low[right.Highest]);
        return leftIsHigher ? left.Highest : right.Highest;
    }

    /// <summary>An edge without a leader is opposite to the right side, or not.</summary>
    private bool[] FollowLeaders()
    {
        Stack<int> followers = [];
        for (int edge = 0; edge < leader.Length; edge++)
        {
            for (int follower = edge; leader[follower] != None; follower = leader[follower])
            {
                followers.Push(follower);
            }

            while (followers.TryPop(out int follower))
            {
                isOpposite[follower] ^= isOpposite[leader[follower]];
                leader[follower] = None;
            }
        }

        return isOpposite;
    }

    /// <summary>Back edges that must share a side. From the highest down, each has the next as its leader.</summary>
    private readonly record struct Run(int Lowest, int Highest)
    {
        public static Run Empty => new(None, None);

        public bool IsEmpty => Highest == None;
    }

    /// <summary>Two runs that must be on different sides.</summary>
    private readonly record struct Conflict(Run Left, Run Right);
}
