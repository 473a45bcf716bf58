using System.Runtime.CompilerServices;
using PermPS.Matrices;
using PermPS.Numerics;

namespace PermPS.Model;

/// <summary>
/// The pairs of a pattern, as each of their two lines sees them. Lines are numbered together, rows first and then
/// columns. A pair has the number of its entry in the pattern.
/// </summary>
internal sealed class PairGraph
{
    private readonly int[] rowOf;
    private readonly int[] columnLineOf;
    private Links? links;

    public PairGraph(Pattern pattern)
        : this(pattern, isOneGroup: false) { }

    private PairGraph(Pattern pattern, bool isOneGroup)
    {
        Pattern = pattern;
        IsOneGroup = isOneGroup;
        RowCount = pattern.RowCount;
        int firstColumn = isOneGroup ? 0 : RowCount;
        LineCount = firstColumn + pattern.ColumnCount;
        rowOf = pattern.RowOfEachEntry();
        columnLineOf = new int[pattern.Count];
        for (int row = 0; row < RowCount; row++)
        {
            Pulse.Count(pattern[row].Length);
            for (int pair = pattern.Start[row]; pair < pattern.Start[row + 1]; pair++)
            {
                columnLineOf[pair] = firstColumn + pattern.Column[pair];
            }
        }
    }

    private PairGraph(PairGraph graph, int[] rows)
    {
        Pattern = graph.Pattern;
        IsOneGroup = graph.IsOneGroup;
        RowCount = graph.RowCount;
        LineCount = graph.LineCount + 1;
        rowOf = [.. graph.rowOf, .. rows];
        columnLineOf = [.. graph.columnLineOf, .. Enumerable.Repeat(graph.LineCount, rows.Length)];
    }

    public Pattern Pattern { get; }

    public int RowCount { get; }

    public int ColumnCount => Pattern.ColumnCount;

    public int LineCount { get; }

    public int PairCount => rowOf.Length;

    /// <summary>True when row i and column i are one line, a member of the group.</summary>
    public bool IsOneGroup { get; }

    /// <summary>Made on first need, since checking totals needs only the ends of each pair.</summary>
    private Links Linked => links ??= Link();

    /// <summary>The pairs within one group. Only an entry whose row comes before its column is a pair.</summary>
    public static PairGraph WithinGroup(Pattern pattern) => new(pattern, isOneGroup: true);

    /// <summary>
    /// This graph and one more line, the last, with a new pair to each of some rows. A row may recur.
    /// </summary>
    public PairGraph WithLineTo(int[] rows) => new(this, rows);

    public bool IsRow(int line) => line < RowCount;

    /// <summary>Where the line's pairs begin, when those of all lines stand one after the other.</summary>
    /// <param name="line">Up to <see cref="LineCount"/>, which gives the end of the last.</param>
    public int StartOf(int line) => Linked.Start[line];

    /// <summary>In rising order.</summary>
    public ReadOnlySpan<int> PairsOf(int line) => Linked.Pairs.AsSpan(Linked.Of(line));

    /// <summary>The line at the other end of each of <see cref="PairsOf"/>.</summary>
    public ReadOnlySpan<int> PartnersOf(int line) => Linked.Partners.AsSpan(Linked.Of(line));

    /// <summary>
    /// The pair that an entry stands for. In one group, an entry and its mirror image stand for the same.
    /// </summary>
    public int PairOf(int entry) =>
        rowOf[entry] < columnLineOf[entry] ? entry : Pattern.Find(columnLineOf[entry], rowOf[entry]);

    /// <summary>The pair's row, whose number is also that of its line.</summary>
    public int RowOf(int pair) => rowOf[pair];

    /// <summary>The pair's column as the matrix numbers it, from 0.</summary>
    public int ColumnOf(int pair) => Pattern.Column[pair];

    /// <summary>The pair's column as a line.</summary>
    public int ColumnLineOf(int pair) => columnLineOf[pair];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Links Link()
    {
        int[] first = new int[LineCount + 1];
        for (int pair = 0; pair < PairCount; pair++)
        {
            Pulse.Count();
            int isPair = rowOf[pair] < columnLineOf[pair] ? 1 : 0;
            first[rowOf[pair] + 1] += isPair;
            first[columnLineOf[pair] + 1] += isPair;
        }

        for (int line = 0; line < LineCount; line++)
        {
            Pulse.Count();
            first[line + 1] += first[line];
        }

        int[] own = new int[first[^1]];
        int[] others = new int[first[^1]];
        int[] next = [.. first];
        for (int pair = 0; pair < PairCount; pair++)
        {
            Pulse.Count();
            (int row, int column) = (rowOf[pair], columnLineOf[pair]);
            if (row < column)
            {
                (own[next[row]], others[next[row]++]) = (pair, column);
                (own[next[column]], others[next[column]++]) = (pair, row);
            }
        }

        return new Links(first, own, others);
    }

    /// <param name="Start">Where each line's part of the other two starts.</param>
    private sealed record Links(int[] Start, int[] Pairs, int[] Partners)
    {
        public Range Of(int line) => Start[line]..Start[line + 1];
    }
}
