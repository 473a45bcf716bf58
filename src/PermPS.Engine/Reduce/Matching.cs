using PermPS.Matrices;
using PermPS.Methods.Shared.Lattice;

namespace PermPS.Reduce;

/// <summary>A maximum matching, by Hopcroft and Karp. An unmatched row or column has the partner -1.</summary>
internal sealed class Matching
{
    private readonly Pattern pattern;

    public Matching(Pattern pattern)
    {
        this.pattern = pattern;
        ColumnOf = new int[pattern.RowCount];
        RowOf = new int[pattern.ColumnCount];
        Array.Fill(ColumnOf, -1);
        Array.Fill(RowOf, -1);

        int[] depth = new int[pattern.RowCount],
            rows = new int[pattern.RowCount];
        while (Layer(depth, rows))
        {
            int[] next = [.. pattern.Start];
            for (int row = 0; row < pattern.RowCount; row++)
            {
                Size += ColumnOf[row] < 0 && Augment(row, depth, next, rows) ? 1 : 0;
            }
        }
    }

    public int[] ColumnOf { get; }

    public int[] RowOf { get; }

    public int Size { get; }

    /// <summary>Every row that some maximum matching leaves out, and the fewer columns that those rows have between them (Hall).</summary>
    public (List<int> Rows, List<int> Columns) Bottleneck()
    {
        int[] depth = new int[pattern.RowCount];
        Layer(depth, new int[pattern.RowCount]);
        List<int> rows = [.. Enumerable.Range(0, depth.Length).Where(row => depth[row] >= 0)];
        return (rows, [.. rows.Select(row => ColumnOf[row]).Where(column => column >= 0).Order()]);
    }

    /// <summary>Finds each row's distance from an unmatched row, and whether any path ends in a free column.</summary>
    private bool Layer(int[] depth, int[] queue)
    {
        int tail = 0;
        bool found = false;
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
            foreach (int column in pattern[queue[head]])
            {
                int owner = RowOf[column];
                found |= owner < 0;
                if (owner >= 0 && depth[owner] < 0)
                {
                    depth[owner] = depth[queue[head]] + 1;
                    queue[tail++] = owner;
                }
            }
        }

        return found;
    }

    /// <summary>Searches down the layers on a stack of its own, since a path can be as long as the matrix.</summary>
    private bool Augment(int root, int[] depth, int[] next, int[] path)
    {
        path[0] = root;
        for (int top = 0; top >= 0; )
        {
            int row = path[top];
            if (next[row] == pattern.Start[row + 1])
            {
                top--;
                continue;
            }

            int column = pattern.Column[next[row]++],
                owner = RowOf[column];
            if (owner < 0)
            {
                for (; top >= 0; top--)
                {
                    RowOf[column] = path[top];
                    (ColumnOf[path[top]], column) = (column, ColumnOf[path[top]]);
                }

                return true;
            }

            if (depth[owner] == depth[row] + 1)
            {
                path[++top] = owner;
            }
        }

        return false;
    }
}
