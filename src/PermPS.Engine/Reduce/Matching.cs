using System.Runtime.CompilerServices;
using PermPS.Matrices;
using PermPS.Numerics;

namespace PermPS.Reduce;

/// <summary>A maximum matching, by Hopcroft and Karp. An unmatched row or column has the partner -1.</summary>
internal sealed class Matching
{
    private readonly Pattern pattern;

    /// <param name="shortestFirst">
    /// True begins by giving each row a free column, shortest rows first. That finds another matching, and where rows
    /// nest it spares some fifty passes over the entries.
    /// </param>
    public Matching(Pattern pattern, bool shortestFirst = false)
    {
        this.pattern = pattern;
        ColumnOf = new int[pattern.RowCount];
        RowOf = new int[pattern.ColumnCount];
        Array.Fill(ColumnOf, -1);
        Array.Fill(RowOf, -1);
        foreach (int row in shortestFirst ? Nesting.RowsByLength(pattern) : [])
        {
            Size += TakeFreeColumn(row) ? 1 : 0;
        }

        int[] depth = new int[pattern.RowCount];
        int[] scratch = new int[pattern.RowCount];
        while (Layer(depth, queue: scratch))
        {
            int[] nextEntry = [.. pattern.Start];
            for (int row = 0; row < pattern.RowCount; row++)
            {
                if (ColumnOf[row] < 0 && Augment(row, depth, nextEntry, path: scratch))
                {
                    Size++;
                }
            }
        }
    }

    public int[] ColumnOf { get; }

    public int[] RowOf { get; }

    public int Size { get; }

    /// <summary>
    /// Every row that some maximum matching leaves out, and the fewer columns that those rows have between them (Hall).
    /// </summary>
    public (List<int> Rows, List<int> Columns) Bottleneck()
    {
        int[] depth = new int[pattern.RowCount];
        Layer(depth, new int[pattern.RowCount]);
        List<int> rows = [.. Enumerable.Range(0, depth.Length).Where(row => depth[row] >= 0)];
        List<int> columns = [.. rows.Select(row => ColumnOf[row]).Where(column => column >= 0).Order()];
        return (rows, columns);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TakeFreeColumn(int row)
    {
        Pulse.Count(pattern[row].Length);
        foreach (int column in pattern[row])
        {
            if (RowOf[column] < 0)
            {
                Flip([row], column);
                return true;
            }
        }

        return false;
    }

    /// <summary>Finds each row's distance from an unmatched row, and whether any path ends in a free column.</summary>
    private bool Layer(int[] depth, int[] queue)
    {
        int tail = 0;
        bool reachesFreeColumn = false;
        for (int row = 0; row < depth.Length; row++)
        {
            depth[row] = ColumnOf[row] < 0 ? 0 : -1;
            if (depth[row] == 0)
            {
                queue[tail++] = row;
            }
        }

        for (int head = 0; head < tail; head++)
        {
            int row = queue[head];
            Pulse.Count(pattern[row].Length);
            foreach (int column in pattern[row])
            {
                int owner = RowOf[column];
                reachesFreeColumn |= owner < 0;
                if (owner >= 0 && depth[owner] < 0)
                {
                    depth[owner] = depth[row] + 1;
                    queue[tail++] = owner;
                }
            }
        }

        return reachesFreeColumn;
    }

    /// <summary>Searches down the layers on a stack of its own, since a path can be as long as the matrix.</summary>
    private bool Augment(int root, int[] depth, int[] nextEntry, int[] path)
    {
        path[0] = root;
        int top = 0;
        while (top >= 0)
        {
            int row = path[top];
            bool isDeadEnd = nextEntry[row] == pattern.Start[row + 1];
            if (isDeadEnd)
            {
                Pulse.Count(pattern[row].Length);
                top--;
                continue;
            }

            int column = pattern.Column[nextEntry[row]++];
            int owner = RowOf[column];
            if (owner < 0)
            {
                Flip(path.AsSpan(0, top + 1), column);
                return true;
            }

            if (depth[owner] == depth[row] + 1)
            {
                path[++top] = owner;
            }
        }

        return false;
    }

    /// <summary>The last row takes the free column, and each row hands its old column to the one before.</summary>
    private void Flip(ReadOnlySpan<int> path, int freeColumn)
    {
        for (int step = path.Length - 1; step >= 0; step--)
        {
            int row = path[step];
            Pulse.Count(pattern[row].Length);
            int released = ColumnOf[row];
            ColumnOf[row] = freeColumn;
            RowOf[freeColumn] = row;
            freeColumn = released;
        }
    }
}
