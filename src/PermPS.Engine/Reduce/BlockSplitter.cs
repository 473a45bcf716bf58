using PermPS.Matrices;

namespace PermPS.Reduce;

/// <summary>Cuts a matrix into its blocks, given one matching of all its rows.</summary>
internal sealed class BlockSplitter(Matrix matrix, Matching matching)
{
    private readonly Pattern pattern = matrix.Pattern;
    private readonly int[] component = StrongComponents.Of(matrix.Pattern, matching);

    /// <summary>A forest in which the columns of one block end up under one root (union and find).</summary>
    private readonly int[] parent = [.. Enumerable.Range(0, matrix.ColumnCount)];

    /// <summary>Each column's number within its block.</summary>
    private readonly int[] placeInBlock = new int[matrix.ColumnCount];

    /// <returns>The blocks in the order of their first rows.</returns>
    public List<Block> Split()
    {
        JoinColumns();
        return GroupByRoot().ConvertAll(part => Cut([.. part.Rows], [.. part.Columns]));
    }

    /// <summary>Some matching uses an entry exactly when its row and its column's owner lie on a cycle.</summary>
    private bool IsUsed(int row, int column) => component[row] == component[StrongComponents.Owner(matching, column)];

    /// <summary>
    /// The padding ties all rectangular parts into one component, so used entries alone decide what is connected.
    /// </summary>
    private void JoinColumns()
    {
        for (int row = 0; row < pattern.RowCount; row++)
        {
            foreach (int column in pattern[row])
            {
                if (IsUsed(row, column))
                {
                    parent[Root(column)] = Root(matching.ColumnOf[row]);
                }
            }
        }
    }

    private int Root(int column)
    {
        while (parent[column] != column)
        {
            // Halving the path keeps later searches short.
            int grandparent = parent[parent[column]];
            parent[column] = grandparent;
            column = grandparent;
        }

        return column;
    }

    private List<Part> GroupByRoot()
    {
        List<Part> parts = [];
        var partOfRoot = new Part?[pattern.ColumnCount];
        for (int row = 0; row < pattern.RowCount; row++)
        {
            ref Part? part = ref partOfRoot[Root(matching.ColumnOf[row])];
            if (part is null)
            {
                part = new Part([], []);
                parts.Add(part);
            }

            part.Rows.Add(row);
        }

        for (int column = 0; column < pattern.ColumnCount; column++)
        {
            // A column that no row can take belongs to no block.
            if (partOfRoot[Root(column)] is { } part)
            {
                placeInBlock[column] = part.Columns.Count;
                part.Columns.Add(column);
            }
        }

        return parts;
    }

    private Block Cut(int[] rows, int[] columns)
    {
        // A square of one block uses every entry. A wide one need not.
        bool isWhole = rows.Length == pattern.RowCount && columns.Length == pattern.ColumnCount;
        if (isWhole && rows.Length == columns.Length)
        {
            return new Block(matrix, rows, columns);
        }

        int[] start = new int[rows.Length + 1];
        List<int> keptEntries = [];
        List<int> keptColumns = [];
        for (int i = 0; i < rows.Length; i++)
        {
            int row = rows[i];
            for (int k = pattern.Start[row]; k < pattern.Start[row + 1]; k++)
            {
                int column = pattern.Column[k];
                if (IsUsed(row, column))
                {
                    keptEntries.Add(k);
                    keptColumns.Add(placeInBlock[column]);
                }
            }

            start[i + 1] = keptEntries.Count;
        }

        var kept = new Pattern(start, [.. keptColumns], columns.Length);
        return new Block(matrix.Gather(kept, [.. keptEntries]), rows, columns);
    }

    private sealed record Part(List<int> Rows, List<int> Columns);
}
