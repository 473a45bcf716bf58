using PermPS.Matrices;
using PermPS.Numerics;

namespace PermPS.Reduce;

/// <summary>
/// Belief propagation on a non-negative block with quotas. The odds of an entry are roughly its weight times the
/// factors of its row and its column. Nothing relies on convergence.
/// </summary>
internal sealed class QuotaBeliefs
{
    /// <summary>
    /// A line counts this share of an entry's own odds against it, which keeps them under its inverse. Pure beliefs
    /// can grow certain on short cycles, and would then starve real assignments and give them rare huge weights.
    /// </summary>
    private const double Caution = 0.02;

    // These trade time for better proposals and bounds. The work is in counts of partners at entries.
    private const double MostWork = 5e6;
    private const int FewestRounds = 4;
    private const int MostRounds = 200;
    private const double Tolerance = 1e-3;

    private QuotaBeliefs(Block block)
    {
        Pattern pattern = block.Matrix.Pattern;
        Quotas quotas = block.QuotasOrUsual;
        Weights = [.. Enumerable.Range(0, pattern.Count).Select(block.Matrix.Magnitude)];

        // Beliefs move a few bits a round, too slowly for weights that span thousands. Prices start them near.
        var heaviest = new CheapestFlow(pattern, block.Matrix.Costs(), quotas);
        Heaviest = heaviest.Current.Entries;
        WideNumber[] ofColumn =
        [
            .. Enumerable.Range(0, pattern.ColumnCount).Select(column => Elementary.Exp(heaviest.ColumnPrice(column))),
        ];
        Rows = new Side(pattern, [.. Enumerable.Range(0, pattern.Count)], quotas.Rows, new WideNumber[pattern.Count]);
        Pattern transpose = pattern.Transpose(out int[] source);
        Columns = new Side(
            transpose,
            source,
            quotas.Columns,
            Array.ConvertAll(pattern.Column, column => ofColumn[column])
        );
        Iterate();
    }

    /// <summary>By entry.</summary>
    public WideNumber[] Weights { get; }

    /// <summary>The entries of the heaviest assignment.</summary>
    public int[] Heaviest { get; }

    public Side Rows { get; }

    public Side Columns { get; }

    public static QuotaBeliefs Of(Block block) => block.Fact(_ => new QuotaBeliefs(block));

    /// <summary>
    /// A line's factor for its least likely entry, which says most about the line and least about the entry.
    /// </summary>
    public WideNumber UsualFactor(Side side, int line) => side.Factors[side.Entries(line).MinBy(Odds)];

    private static double Work(Side side) =>
        Enumerable
            .Range(0, side.Count)
            .Sum(line => side.Pattern[line].Length * (1.0 + side.Quotas[line].Top(side.Pattern[line].Length)));

    private WideNumber Odds(int entry) => Weights[entry] * Rows.Factors[entry] * Columns.Factors[entry];

    private void Iterate()
    {
        int rounds = (int)Math.Clamp(MostWork / (Work(Rows) + Work(Columns)), FewestRounds, MostRounds);
        double[] chances = new double[Weights.Length];
        double change = 1;
        for (int round = 0; round < rounds && change > Tolerance; round++)
        {
            Update(Rows, Columns);
            Update(Columns, Rows);
            change = 0;
            for (int entry = 0; entry < chances.Length; entry++)
            {
                WideNumber odds = Odds(entry);
                double chance = (double)(odds / (1 + odds));
                change = Math.Max(change, Math.Abs(chance - chances[entry]));
                chances[entry] = chance;
            }
        }
    }

    private void Update(Side side, Side other)
    {
        for (int line = 0; line < side.Count; line++)
        {
            int[] entries = side.Entries(line);
            WideNumber[] offered = Array.ConvertAll(entries, entry => Weights[entry] * other.Factors[entry]);
            (WideNumber Unused, WideNumber Taken)[] ways = new LineSums(offered, side.Quotas[line]).WithoutEach();
            double caution = side.IsFree(line) ? 0 : Caution;
            for (int place = 0; place < entries.Length; place++)
            {
                (WideNumber unused, WideNumber taken) = ways[place];
                side.Factors[entries[place]] = taken / (unused + caution * offered[place] * taken);
            }
        }
    }
}
