using PermPS.Diagrams;
using PermPS.Matrices;
using PermPS.Model;
using PermPS.Numerics;

namespace PermPS.Reduce;

/// <summary>A block whose lines have other rules than one partner each.</summary>
/// <param name="rules">
/// Its first pairs are the matrix's entries. Any others have the weight 1, and are not shown.
/// </param>
/// <param name="earlier">Diagrams that may serve again.</param>
internal sealed class RuledBlock(Matrix matrix, int[] rows, int[] columns, RuleSet rules, LineDiagrams? earlier = null)
    : Block(matrix, rows, columns)
{
    private LineDiagrams? diagrams;
    private CheapestFlow? heaviest;
    private Messages? messages;

    public RuleSet Rules => rules;

    public override bool MayBeEmpty => !rules.HasOnlyTotals || Graph.IsOneGroup;

    public override Totals Totals
    {
        get
        {
            int firstColumn = Graph.IsOneGroup ? 0 : Rows.Length;
            return new(rules.Totals[..Rows.Length], rules.Totals[firstColumn..(firstColumn + Columns.Length)]);
        }
    }

    /// <summary>
    /// The sets of lines that can take the turns, each in the order of the diagrams: the rows, and the columns. In one
    /// group, all its members do.
    /// </summary>
    public int[][] TurnOrders =>
        Graph.IsOneGroup
            ? [Diagrams.Order]
            : [Array.FindAll(Diagrams.Order, Graph.IsRow), Array.FindAll(Diagrams.Order, line => !Graph.IsRow(line))];

    public LineDiagrams Diagrams => diagrams ??= new LineDiagrams(rules, rules.Order, earlier);

    /// <summary>
    /// The heaviest assignment that keeps the totals, whatever the further rules say. Not for one group.
    /// </summary>
    public CheapestFlow Heaviest => heaviest ??= new CheapestFlow(Matrix.Pattern, Matrix.Costs(), Totals);

    /// <summary>Of the magnitudes of the entries.</summary>
    public Messages Messages => messages ??= new Messages(Diagrams, Magnitudes(), Matrix.IsZeroOne ? null : Prices());

    private PairGraph Graph => rules.Graph;

    /// <summary>By pair.</summary>
    public WideNumber[] Magnitudes() =>
        [
            .. Enumerable
                .Range(0, Graph.PairCount)
                .Pulsing()
                .Select(pair => pair < Matrix.NonZeroCount ? Matrix.Magnitude(pair) : 1),
        ];

    /// <summary>
    /// Messages move a few bits a sweep, too slowly for weights that span thousands. These start them near.
    /// </summary>
    private double[] Prices()
    {
        return
        [
            .. Enumerable.Range(0, Graph.LineCount).Select(line => Graph.IsOneGroup ? OfMember(line) : OfLine(line)),
        ];

        double OfLine(int line) =>
            line >= Rows.Length && line < Rows.Length + Columns.Length ? Heaviest.ColumnPrice(line - Rows.Length) : 0;

        // Each of its two members takes out half of a pair's weight.
        double OfMember(int line) =>
            -Graph
                .PairsOf(line)
                .ToArray()
                .Where(pair => pair < Matrix.NonZeroCount)
                .Select(Matrix.LogMagnitude)
                .DefaultIfEmpty()
                .Max() / 2;
    }
}
