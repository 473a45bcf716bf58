using PermPS.Matrices;
using PermPS.Numerics;
using PermPS.Work;
using static PermPS.Methods.Planar.SearchTree;

namespace PermPS.Methods.Planar;

/// <summary>
/// A drawing of a block without crossings, as the order of the edges around each vertex. Edge e has two darts: 2e
/// leaves its source, and 2e + 1 its target.
/// </summary>
internal sealed class Embedding
{
    /// <summary>By dart: its neighbours around its vertex.</summary>
    private readonly int[] after;
    private readonly int[] before;

    private Embedding(SearchTree tree, bool[] isLeft)
    {
        after = new int[2 * isLeft.Length];
        before = new int[2 * isLeft.Length];
        Pattern outgoing = tree.Outgoing(edge => isLeft[edge] ? -tree.NestingDepth(edge) : tree.NestingDepth(edge));
        PlaceOutgoing(tree, outgoing);
        PlaceReturns(tree, outgoing, isLeft);
    }

    /// <returns>The darts around each face. Null when the block is not planar.</returns>
    public static List<int[]>? Faces(Pattern block, IWorkContext context)
    {
        var tree = new SearchTree(block);
        context.Pulse();
        if (LeftRightTest.Sides(tree) is not { } isLeft)
        {
            return null;
        }

        context.Pulse();

        // Only a drawing without crossings meets Euler's formula, so no count rests on the test alone.
        List<int[]> faces = new Embedding(tree, isLeft).TraceFaces();
        bool isPlane = tree.Height.Length - block.Count + faces.Count == 2;
        return isPlane ? faces : throw new InvalidOperationException("The drawing of a planar block has a crossing.");
    }

    /// <summary>Around each vertex: the edge to its parent, and then its own edges from left to right.</summary>
    private void PlaceOutgoing(SearchTree tree, Pattern outgoing)
    {
        for (int vertex = 0; vertex < outgoing.RowCount; vertex++)
        {
            Pulse.Count(outgoing[vertex].Length);
            bool isRoot = tree.ParentEdge[vertex] == None;
            int last = isRoot ? 2 * outgoing[vertex][0] : 2 * tree.ParentEdge[vertex] + 1;
            after[last] = last;
            before[last] = last;
            foreach (int edge in outgoing[vertex][(isRoot ? 1 : 0)..])
            {
                InsertAfter(last, 2 * edge);
                last = 2 * edge;
            }
        }
    }

    /// <summary>
    /// A back edge arrives beside the tree edge that it went down by: outermost on the left, innermost on the right.
    /// </summary>
    private void PlaceReturns(SearchTree tree, Pattern outgoing, bool[] isLeft)
    {
        int[] leftmost = new int[outgoing.RowCount];
        int[] wayDown = new int[outgoing.RowCount];
        tree.Walk(outgoing, Place, _ => true);

        bool Place(int vertex, int edge)
        {
            int target = tree.Target[edge];
            if (tree.IsTreeEdge(edge))
            {
                leftmost[vertex] = 2 * edge;
                wayDown[vertex] = 2 * edge;
            }
            else if (isLeft[edge])
            {
                InsertAfter(before[leftmost[target]], 2 * edge + 1);
                leftmost[target] = 2 * edge + 1;
            }
            else
            {
                InsertAfter(wayDown[target], 2 * edge + 1);
            }

            return true;
        }
    }

    private void InsertAfter(int placed, int dart)
    {
        after[dart] = after[placed];
        before[dart] = placed;
        before[after[placed]] = dart;
        after[placed] = dart;
    }

    private List<int[]> TraceFaces()
    {
        List<int[]> faces = [];
        List<int> darts = [];
        bool[] isTraced = new bool[after.Length];
        for (int first = 0; first < after.Length; first++)
        {
            Pulse.Count();
            for (int dart = first; !isTraced[dart]; dart = after[dart ^ 1])
            {
                isTraced[dart] = true;
                darts.Add(dart);
            }

            if (darts.Count > 0)
            {
                faces.Add([.. darts]);
                darts.Clear();
            }
        }

        return faces;
    }
}
