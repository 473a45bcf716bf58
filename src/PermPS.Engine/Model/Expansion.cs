using PermPS.Matrices;
using PermPS.Numerics;

namespace PermPS.Model;

/// <summary>Spells out what a matrix states as the rules of each line, over some pattern of pairs.</summary>
internal sealed class Expansion
{
    /// <summary>A rule's own object and the heads of its arrays.</summary>
    private const int BytesOfRule = 120;

    private readonly Matrix matrix;
    private readonly PairGraph graph;
    private readonly ResolvedRule[] resolved;
    private readonly List<Rule>?[] ofLine;

    private Expansion(Matrix matrix, Pattern pattern)
    {
        this.matrix = matrix;
        graph = matrix.Limits.Mutual ? PairGraph.WithinGroup(pattern) : new PairGraph(pattern);
        resolved = Array.ConvertAll(matrix.Limits.Rules, rule => new ResolvedRule(matrix, rule));
        ofLine = new List<Rule>?[graph.LineCount];
    }

    public static RuleSet Of(Matrix matrix, Pattern pattern) => new Expansion(matrix, pattern).Expand();

    private RuleSet Expand()
    {
        Array.ForEach(matrix.Limits.Required, AddRequired);
        Array.ForEach(resolved, AddStated);
        Rule[][] further = Array.ConvertAll(ofLine, rules => rules?.ToArray() ?? []);
        Totals totals = matrix.Totals;
        if (matrix.Limits.Mutual)
        {
            return new RuleSet(graph, totals.Rows, further, PartnerOrder.Of(matrix.RowTags, resolved));
        }

        int[] order = [.. LinesInOrder(Side.Rows), .. LinesInOrder(Side.Columns)];
        return new RuleSet(graph, [.. totals.Rows, .. totals.Columns], further, order);
    }

    private IEnumerable<int> LinesInOrder(Side side) =>
        PartnerOrder
            .Of(matrix.TagsOf(side), Array.FindAll(resolved, rule => rule.Stated.Side != side))
            .Select(index => FirstLine(side) + index);

    private int FirstLine(Side side) => side == Side.Rows || matrix.Limits.Mutual ? 0 : matrix.RowCount;

    private void Add(int line, Rule rule) => (ofLine[line] ??= []).Add(rule);

    private void AddRequired((int Row, int Column) pair)
    {
        int place = graph.PartnersOf(pair.Row).IndexOf(FirstLine(Side.Columns) + pair.Column);
        var source = new RuleSource(null, $"with {matrix.ColumnLabel(pair.Column)}") { RequiredPartner = pair.Column };
        Add(pair.Row, new Rule(place < 0 ? [] : [graph.PairsOf(pair.Row)[place]], 1, 1) { Source = source });
    }

    private void AddStated(ResolvedRule rule)
    {
        int[] obeying = [.. Enumerable.Range(0, matrix.TagsOf(rule.Stated.Side).Count).Where(rule.IsObeyedBy)];
        double bytes = obeying.Sum(index => Bytes(rule, index));
        MemoryBudget.RequireRoom(bytes, $"The rule '{rule.Stated.Title}'", "Give it fewer or shorter runs.");
        RuleSource[] sources =
        [
            .. Enumerable
                .Range(0, rule.Scopes.Count)
                .Select(scope => new RuleSource(rule.Stated, rule.Scopes.Text(scope), rule.Unit)),
        ];
        int[] lengths = new int[sources.Length];
        var made = new Rule[sources.Length];
        foreach (int index in obeying)
        {
            int line = FirstLine(rule.Stated.Side) + index;
            CountPairs(rule, line, lengths);
            for (int scope = 0; scope < sources.Length; scope++)
            {
                (long least, long most) = rule.LimitOf(index, scope);
                if (lengths[scope] > 0 || least > 0)
                {
                    long[]? sizes = rule.Sizes is null ? null : new long[lengths[scope]];
                    made[scope] = new Rule(new int[lengths[scope]], least, most)
                    {
                        Sizes = sizes,
                        Source = sources[scope],
                    };
                    Add(line, made[scope]);
                }
            }

            Pulse.Count(sources.Length);
            FillIn(rule, line, lengths, made);
        }
    }

    /// <summary>At most what the rules of one line take.</summary>
    private double Bytes(ResolvedRule rule, int index)
    {
        long places = 0;
        foreach (int partner in graph.PartnersOf(FirstLine(rule.Stated.Side) + index))
        {
            (int first, int end) = rule.Scopes.Of(partner - FirstLine(rule.Stated.Side.Other()));
            places += end - first;
        }

        bool keepsEmptyScopes = rule.Scopes.Count > 0 && rule.LimitOf(index, 0).Least > 0;
        long rules = keepsEmptyScopes ? rule.Scopes.Count : Math.Min(places, rule.Scopes.Count);
        return (double)BytesOfRule * rules + (double)places * (sizeof(int) + (rule.Sizes is null ? 0 : sizeof(long)));
    }

    /// <summary>Adds to each scope's length how many of the line's pairs it holds.</summary>
    private void CountPairs(ResolvedRule rule, int line, int[] lengths)
    {
        int firstPartner = FirstLine(rule.Stated.Side.Other());
        foreach (int partner in graph.PartnersOf(line))
        {
            (int first, int end) = rule.Scopes.Of(partner - firstPartner);
            Pulse.Count(1 + end - first);
            for (int scope = first; scope < end; scope++)
            {
                lengths[scope]++;
            }
        }
    }

    /// <summary>Goes from the last pair back, so that each rule's pairs rise and every length ends at 0.</summary>
    private void FillIn(ResolvedRule rule, int line, int[] lengths, Rule[] made)
    {
        ReadOnlySpan<int> pairs = graph.PairsOf(line);
        ReadOnlySpan<int> partners = graph.PartnersOf(line);
        int firstPartner = FirstLine(rule.Stated.Side.Other());
        for (int place = pairs.Length - 1; place >= 0; place--)
        {
            int partner = partners[place] - firstPartner;
            (int first, int end) = rule.Scopes.Of(partner);
            for (int scope = first; scope < end; scope++)
            {
                int at = --lengths[scope];
                made[scope].Pairs[at] = pairs[place];
                if (made[scope].Sizes is { } sizes)
                {
                    sizes[at] = rule.Sizes![partner];
                }
            }
        }
    }
}
