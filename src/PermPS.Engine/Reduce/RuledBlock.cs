using PermPS.Diagrams;
using PermPS.Matrices;
using PermPS.Model;
using PermPS.Numerics;

namespace PermPS.Reduce;

/// <summary>
/// A block whose lines have other rules than one partner each. Its totals can be met, but with further rules it may
/// still have no assignment.
/// </summary>
/// <param name="rules">Its pairs have the numbers of the matrix's entries.</param>
internal sealed class RuledBlock(Matrix matrix, int[] rows, int[] columns, RuleSet rules) : Block(matrix, rows, columns)
{
    private LineDiagrams? diagrams;
    private CheapestFlow? heaviest;
    private Messages? messages;

    public RuleSet Rules => rules;

    public override Quotas Totals => new(rules.Totals[..Rows.Length], rules.Totals[Rows.Length..]);

    /// <summary>
    /// The sets of lines that can take the turns, each in the order of the diagrams: the rows, and the columns.
    /// </summary>
    public int[][] TurnOrders =>
        [
            Array.FindAll(Diagrams.Order, rules.Graph.IsRow),
            Array.FindAll(Diagrams.Order, line => !rules.Graph.IsRow(line)),
        ];

    public LineDiagrams Diagrams => diagrams ??= Compile();

    /// <summary>The heaviest assignment that keeps the totals, whatever the further rules say.</summary>
    public CheapestFlow Heaviest => heaviest ??= new CheapestFlow(Matrix.Pattern, Matrix.Costs(), Totals);

    /// <summary>Of the magnitudes of the entries.</summary>
    public Messages Messages => messages ??= new Messages(Diagrams, Magnitudes(), Matrix.IsZeroOne ? null : Prices());

    public WideNumber[] Magnitudes() =>
        [.. Enumerable.Range(0, Matrix.NonZeroCount).Pulsing().Select(Matrix.Magnitude)];

    /// <summary>
    /// Messages move a few bits a sweep, too slowly for weights that span thousands. These start them near.
    /// </summary>
    private double[] Prices() =>
        [.. new double[Rows.Length], .. Enumerable.Range(0, Columns.Length).Select(Heaviest.ColumnPrice)];

    private LineDiagrams Compile()
    {
        try
        {
            return new LineDiagrams(rules, [.. Enumerable.Range(0, rules.Graph.LineCount)]);
        }
        catch (TooManyNodesException)
        {
            string budget = MemoryBudget.Size(MemoryBudget.Bytes);
            throw MemoryBudget.Shortage(
                $"The limits of the {this} block need memory past the limit of {budget}. "
                    + "Allow fewer pairs, or split the problem."
            );
        }
    }
}
