using PermPS.Matrices;
using PermPS.Numerics;

namespace PermPS.Model;

/// <summary>
/// The pairs of a pattern, as each of their two lines sees them. Lines are numbered together, rows first and then
/// columns. A pair has the number of its entry in the pattern.
/// </summary>
internal sealed class PairGraph
{
    /// <summary>Where each line's share of <see cref="pairs"/> and <see cref="partners"/> starts.</summary>
    private readonly int[] start;
    private readonly int[] pairs;
    private readonly int[] partners;
    private readonly int[] rowOf;

    public PairGraph(Pattern pattern)
    {
        Pattern = pattern;
        RowCount = pattern.RowCount;
        rowOf = pattern.RowOfEachEntry();
        start = new int[LineCount + 1];
        pattern.Start.CopyTo(start, 0);
        int[] lengths = pattern.ColumnLengths();
        for (int column = 0; column < ColumnCount; column++)
        {
            start[RowCount + column + 1] = start[RowCount + column] + lengths[column];
        }

        pairs = new int[2 * PairCount];
        partners = new int[2 * PairCount];
        int[] next = start[RowCount..];
        for (int row = 0; row < RowCount; row++)
        {
            Pulse.Count(pattern[row].Length);
            for (int pair = start[row]; pair < start[row + 1]; pair++)
            {
                int column = pattern.Column[pair];
                pairs[pair] = pair;
                partners[pair] = RowCount + column;
                pairs[next[column]] = pair;
                partners[next[column]++] = row;
            }
        }
    }

    public Pattern Pattern { get; }

    public int RowCount { get; }

    public int ColumnCount => Pattern.ColumnCount;

    public int LineCount => RowCount + ColumnCount;

    public int PairCount => Pattern.Count;

    public bool IsRow(int line) => line < RowCount;

    /// <summary>Where the line's pairs begin, when those of all lines stand one after the other.</summary>
    /// <param name="line">Up to <see cref="LineCount"/>, which gives the end of the last.</param>
    public int StartOf(int line) => start[line];

    /// <summary>In rising order.</summary>
    public ReadOnlySpan<int> PairsOf(int line) => pairs.AsSpan(start[line]..start[line + 1]);

    /// <summary>The line at the other end of each of <see cref="PairsOf"/>.</summary>
    public ReadOnlySpan<int> PartnersOf(int line) => partners.AsSpan(start[line]..start[line + 1]);

    /// <summary>The pair's row, whose number is also that of its line.</summary>
    public int RowOf(int pair) => rowOf[pair];

    /// <summary>The pair's column as the matrix numbers it, from 0.</summary>
    public int ColumnOf(int pair) => Pattern.Column[pair];

    /// <summary>The pair's column as a line.</summary>
    public int ColumnLineOf(int pair) => partners[pair];
}
