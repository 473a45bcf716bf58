using PermPS.Diagrams;
using PermPS.Matrices;
using PermPS.Model;
using PermPS.Numerics;

namespace PermPS.Reduce;

/// <summary>
/// Splits a matrix with rules. Each line settles the pairs that its own rules decide, and a flow those that the totals
/// decide, in turn until nothing changes. Either can prove that there is no assignment, but neither that there is one.
/// </summary>
internal sealed class RuleSplitter : ISplitter
{
    private readonly Matrix matrix;
    private readonly int? pairCount;
    private readonly RuleSet rules;
    private readonly LineDiagrams diagrams;

    /// <summary>By entry. In one group only the entries that are pairs count.</summary>
    private readonly Fate[] fates;

    /// <summary>By line, the totals that its rules and the fates leave it.</summary>
    private readonly Limit[] possible;

    /// <summary>The lines that have a newly settled pair.</summary>
    private readonly SortedSet<int> stale;
    private readonly Obstacle? obstacle;
    private Decomposition? relaxed;

    /// <param name="pairCount">How many pairs an assignment must have, if that is asked.</param>
    public RuleSplitter(Matrix matrix, int? pairCount)
    {
        this.matrix = matrix;
        this.pairCount = pairCount;
        rules = RuleSet.Of(matrix);
        diagrams = Multiplying.CompileOrRefuse(matrix, rules);
        fates = new Fate[matrix.NonZeroCount];
        possible = [.. rules.Totals];
        stale = [.. Enumerable.Range(0, possible.Length)];
        var reach = new LineReach(diagrams, fates);
        do
        {
            obstacle = SettleByLines(reach) ?? SettleByFlow();
        } while (obstacle is null && stale.Count > 0);

        obstacle ??= Graph.IsOneGroup ? FindOddGroup() : null;
    }

    public bool HasMatching => obstacle is null;

    /// <summary>Under rules this is only what a flow cannot rule out.</summary>
    public int MostPairs
    {
        get
        {
            int byFlow = (relaxed ?? Relax()).MostPairs;
            if (!Graph.IsOneGroup)
            {
                return byFlow;
            }

            // The flow counts each pair both ways, and lets a group of an odd size make half a pair.
            return Math.Min(
                byFlow / 2,
                Parts(fate => fate != Fate.Dropped).Sum(part => part.Sum(line => possible[line].Most) / 2)
            );
        }
    }

    private PairGraph Graph => rules.Graph;

    private IEnumerable<int> Pairs =>
        Enumerable.Range(0, Graph.PairCount).Where(pair => Graph.RowOf(pair) < Graph.ColumnLineOf(pair)).Pulsing();

    public Obstacle Explain() => obstacle!;

    public List<Block> Split()
    {
        int[] taken = [.. Pairs.Where(pair => fates[pair] == Fate.Taken)];
        List<Block> blocks =
        [
            .. taken.Select(pair => PlainBlock.OfEntry(matrix, Graph.RowOf(pair), Graph.ColumnOf(pair))),
        ];
        var cutter = new BlockCutter(matrix, diagrams, fates);
        List<int[]> parts = Parts(fate => fate == Fate.Open);
        if (pairCount is not { } count)
        {
            blocks.AddRange(parts.Select(cutter.Cut));
        }
        else if (parts.Count > 0)
        {
            // One number of pairs for the whole ties the parts together.
            blocks.Add(cutter.Cut([.. parts.SelectMany(part => part).Order()], count - taken.Length, possible));
        }

        return blocks;
    }

    private LineConflict? SettleByLines(LineReach reach)
    {
        while (stale.Count > 0)
        {
            int line = stale.Min;
            stale.Remove(line);
            if (reach.Narrow(line, end => stale.Add(diagrams.LineAt(LineDiagrams.OtherEnd(end)))) is not { } totals)
            {
                return LineConflicts.Find(diagrams, line, fates);
            }

            possible[line] = totals;
        }

        return null;
    }

    private Obstacle? SettleByFlow()
    {
        relaxed = Relax();
        if (!relaxed.HasMatching)
        {
            return relaxed.Explain();
        }

        var byFlow = new Fate[fates.Length];
        Array.Fill(byFlow, Fate.Dropped);
        foreach (Block block in relaxed.Blocks)
        {
            foreach ((int row, int column) in block.Cells())
            {
                byFlow[matrix.Pattern.Find(row, column)] = block.IsSingleEntry ? Fate.Taken : Fate.Open;
            }
        }

        foreach (int pair in Pairs.Where(pair => fates[pair] == Fate.Open && byFlow[pair] != Fate.Open))
        {
            fates[pair] = byFlow[pair];
            stale.UnionWith([Graph.RowOf(pair), Graph.ColumnLineOf(pair)]);
        }

        return null;
    }

    /// <summary>
    /// The matrix with totals alone. In one group a pair stands there both ways, so any assignment is a flow.
    /// </summary>
    private Decomposition Relax()
    {
        Fate[] byEntry = [.. Enumerable.Range(0, fates.Length).Pulsing().Select(entry => fates[Graph.PairOf(entry)])];
        var limits = new Limits
        {
            PerRow = possible[..matrix.RowCount],
            PerColumn = possible[^matrix.ColumnCount..],
            Required =
            [
                .. matrix
                    .Pattern.Entries()
                    .Where(entry => byEntry[entry.Index] == Fate.Taken)
                    .Select(entry => (entry.Row, entry.Column)),
            ],
        };
        return new Decomposition(matrix.Limited(limits, entry => byEntry[entry] != Fate.Dropped));
    }

    /// <summary>
    /// Every pair has two ends, so the partners of a group that keeps to itself add up to an even number.
    /// </summary>
    private OddGroup? FindOddGroup() =>
        Parts(fate => fate != Fate.Dropped)
            .Where(part => part.All(line => possible[line].IsFixed))
            .Select(part => new OddGroup(part, part.Sum(line => (long)possible[line].Least)))
            .FirstOrDefault(group => group.Need % 2 == 1);

    /// <summary>The sets of lines that some pairs connect, each rising.</summary>
    private List<int[]> Parts(Func<Fate, bool> connects)
    {
        var sets = new DisjointSets(Graph.LineCount);
        foreach (int pair in Pairs.Where(pair => connects(fates[pair])))
        {
            sets.Join(Graph.RowOf(pair), Graph.ColumnLineOf(pair));
        }

        IEnumerable<int[]> parts = Enumerable
            .Range(0, Graph.LineCount)
            .GroupBy(sets.Root, (_, lines) => lines.ToArray());
        return [.. parts.Where(part => part.Length > 1)];
    }
}
