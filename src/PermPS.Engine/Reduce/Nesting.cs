using System.Runtime.CompilerServices;
using PermPS.Matrices;
using PermPS.Numerics;

namespace PermPS.Reduce;

/// <summary>An order of the rows in which each has all the columns of those before it: a Ferrers board.</summary>
/// <param name="Rows">Shortest first.</param>
/// <param name="Columns">In the order in which they appear, so that each row has the first so many.</param>
internal sealed record Nesting(int[] Rows, int[] Columns)
{
    /// <returns>Null when there is no such order, which nearly always shows by the second row.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Nesting? Of(Pattern pattern)
    {
        int[] rows = RowsByLength(pattern);
        bool[] hasAppeared = new bool[pattern.ColumnCount];
        List<int> columns = [];
        foreach (int row in rows)
        {
            Pulse.Count(pattern[row].Length);
            foreach (int column in pattern[row])
            {
                if (!hasAppeared[column])
                {
                    hasAppeared[column] = true;
                    columns.Add(column);
                }
            }

            if (columns.Count > pattern[row].Length)
            {
                return null;
            }
        }

        return new Nesting(rows, [.. columns]);
    }

    /// <summary>Shortest first, and equal ones by their numbers.</summary>
    public static int[] RowsByLength(Pattern pattern)
    {
        int[] lengths = new int[pattern.RowCount];
        for (int row = 0; row < lengths.Length; row++)
        {
            lengths[row] = pattern[row].Length;
        }

        int[] next = Pattern.RowStarts(lengths, pattern.ColumnCount + 1);
        int[] rows = new int[lengths.Length];
        for (int row = 0; row < lengths.Length; row++)
        {
            rows[next[lengths[row]]++] = row;
        }

        return rows;
    }
}
