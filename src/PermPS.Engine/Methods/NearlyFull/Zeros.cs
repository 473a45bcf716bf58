using System.Runtime.CompilerServices;
using PermPS.Matrices;
using PermPS.Reduce;

namespace PermPS.Methods.NearlyFull;

/// <summary>Patterns whose entries stand for the zeros of a block.</summary>
internal static class Zeros
{
    public const int NoLine = -1;

    /// <summary>The parts that share no line, and whose rook polynomials therefore multiply.</summary>
    public static List<Part> Parts(Pattern block)
    {
        Pattern zeros = Complement(block);
        bool[] all = new bool[zeros.Count];
        Array.Fill(all, true);
        return new ConnectedParts(Reshaping.Ones(zeros), all).Split();
    }

    /// <summary>
    /// The same lines, with no zeros left in one row and one column. Either may be <see cref="NoLine"/>.
    /// </summary>
    public static Pattern Without(Pattern zeros, int row, int column)
    {
        var kept = zeros.Entries().Where(zero => zero.Row != row && zero.Column != column).ToArray();
        int[] starts = Pattern.RowStarts(Array.ConvertAll(kept, zero => zero.Row), zeros.RowCount);
        return new Pattern(starts, Array.ConvertAll(kept, zero => zero.Column), zeros.ColumnCount);
    }

    /// <summary>The groups of equal rows, and the number of each row's group.</summary>
    public static (int[] GroupOf, List<List<int>> Groups) EqualLines(Pattern zeros)
    {
        List<List<int>> groups = Repeats.Of(Reshaping.Ones(zeros)).Classes;
        int[] groupOf = new int[zeros.RowCount];
        for (int group = 0; group < groups.Count; group++)
        {
            groups[group].ForEach(row => groupOf[row] = group);
        }

        return (groupOf, groups);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Pattern Complement(Pattern block)
    {
        int[] starts = new int[block.RowCount + 1];
        List<int> zeros = [];
        for (int row = 0; row < block.RowCount; row++)
        {
            ReadOnlySpan<int> ones = block[row];
            int passed = 0;
            for (int column = 0; column < block.ColumnCount; column++)
            {
                if (passed < ones.Length && ones[passed] == column)
                {
                    passed++;
                }
                else
                {
                    zeros.Add(column);
                }
            }

            starts[row + 1] = zeros.Count;
        }

        return new Pattern(starts, [.. zeros], block.ColumnCount);
    }
}
