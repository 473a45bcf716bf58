using PermPS.Matrices;
using PermPS.Model;

namespace PermPS.Reduce;

/// <summary>
/// Splits a matrix with totals. Required and forced pairs become blocks of one entry. Every other block has only
/// totals, or is plain if they come down to one partner each.
/// </summary>
internal sealed class FlowSplitter : ISplitter
{
    private readonly Matrix matrix;

    /// <summary>The matrix without its required pairs, which the flow runs on.</summary>
    private readonly Matrix open;

    /// <summary>What the required pairs leave of each line's limit.</summary>
    private readonly Totals left;
    private readonly PairFlow flow;
    private readonly Obstacle? obstacle;

    public FlowSplitter(Matrix matrix)
    {
        this.matrix = matrix;
        (int Row, int Column)[] required = matrix.Limits.Required;
        HashSet<int> requiredEntries = [.. required.Select(pair => matrix.Pattern.Find(pair.Row, pair.Column))];
        open = matrix.Limited(Limits.None, entry => !requiredEntries.Contains(entry));
        Totals totals = matrix.Totals;
        left = new Totals(
            Less(totals.Rows, required.Select(pair => pair.Row)),
            Less(totals.Columns, required.Select(pair => pair.Column))
        );
        flow = new PairFlow(new PairGraph(open.Pattern), left);
        obstacle = FindBarredPair()
            ?? FindOverbooked(totals.Rows, left.Rows, isColumn: false)
            ?? FindOverbooked(totals.Columns, left.Columns, isColumn: true)
            ?? (
                flow.Satisfy() is { } shortage
                    ? shortage with
                    {
                        IsBesidesRequired = required.Length > 0,
                    }
                    : (Obstacle?)null
            );
        if (HasMatching && matrix.Limits.Largest)
        {
            flow.Maximise();
        }
    }

    public bool HasMatching => obstacle is null;

    /// <summary>Required pairs that contradict the rest are not insisted on.</summary>
    public int MostPairs
    {
        get
        {
            bool keepsRequired = obstacle is null or Shortage;
            PairFlow largest = keepsRequired
                ? new PairFlow(flow.Graph, left)
                : new PairFlow(new PairGraph(matrix.Pattern), matrix.Totals);
            largest.Maximise();
            int size = largest.Size + (keepsRequired ? matrix.Limits.Required.Length : 0);

            // In one group the flow counts each pair both ways.
            return matrix.Limits.Mutual ? size / 2 : size;
        }
    }

    public Obstacle Explain() => obstacle!;

    public List<Block> Split()
    {
        var exchanges = new Exchanges(flow, keepsSize: matrix.Limits.Largest);
        int[] component = StrongComponents.Of(exchanges);

        // A line whose number of partners no exchange can alter keeps the number that it has.
        Limit[] totals = [.. flow.Totals];
        for (int line = 0; line < totals.Length; line++)
        {
            bool canVary = component[line] == component[exchanges.HubOf(line)];
            totals[line] = canVary ? totals[line] : Limit.Exactly(flow.Degrees[line]);
        }

        List<Block> blocks =
        [
            .. matrix.Limits.Required.Select(pair => PlainBlock.OfEntry(matrix, pair.Row, pair.Column)),
        ];
        bool[] isChoice = new bool[open.NonZeroCount];
        foreach ((int row, int column, int entry) in open.Pattern.Entries())
        {
            int columnLine = matrix.RowCount + column;
            isChoice[entry] = component[row] == component[columnLine];
            if (!isChoice[entry] && flow.IsUsed[entry])
            {
                blocks.Add(PlainBlock.OfEntry(matrix, row, column));
                totals[row] = totals[row].Less(1);
                totals[columnLine] = totals[columnLine].Less(1);
            }
        }

        blocks.AddRange(new ConnectedParts(open, isChoice).Split().Select(part => ToBlock(part, totals)));
        return blocks;
    }

    private static Limit[] Less(Limit[] totals, IEnumerable<int> settledLines)
    {
        Limit[] less = [.. totals];
        foreach (int line in settledLines)
        {
            less[line] = less[line].Less(1);
        }

        return less;
    }

    private static Overbooked? FindOverbooked(Limit[] given, Limit[] less, bool isColumn)
    {
        int line = Array.FindIndex(less, limit => limit.Most < 0);
        return line < 0 ? null : new Overbooked(isColumn, line, given[line].Most - less[line].Most, given[line].Most);
    }

    private BarredPair? FindBarredPair() =>
        matrix
            .Limits.Required.Where(pair => matrix.Pattern.Find(pair.Row, pair.Column) < 0)
            .Select(pair => new BarredPair(pair.Row, pair.Column))
            .FirstOrDefault();

    private Block ToBlock(Part part, Limit[] ofLine)
    {
        Matrix transpose = part.Matrix.Transpose();
        var totals = new Totals(
            [.. part.Rows.Select((row, i) => ofLine[row].Within(part.Matrix.Pattern[i].Length))],
            [
                .. part.Columns.Select(
                    (column, j) => ofLine[matrix.RowCount + column].Within(transpose.Pattern[j].Length)
                ),
            ]
        );
        bool isTall = part.Rows.Length > part.Columns.Length;
        if (isTall)
        {
            part = new Part(transpose, part.Columns, part.Rows);
            totals = totals.Transposed;
        }

        if (PlainBlock.IsAskedBy(totals))
        {
            return new PlainBlock(part.Matrix, part.Rows, part.Columns) { IsTransposed = isTall };
        }

        var rules = new RuleSet(new PairGraph(part.Matrix.Pattern), [.. totals.Rows, .. totals.Columns]);
        return new RuledBlock(part.Matrix, part.Rows, part.Columns, rules) { IsTransposed = isTall };
    }

    /// <summary>
    /// The residual graph of the flow. An unused entry leads from its row to its column, and a used one back. A line
    /// with room for a partner more, or one less, has an arc from or to a hub, which is numbered after the lines.
    /// </summary>
    /// <param name="keepsSize">
    /// True gives the columns a hub of their own, so that no cycle adds or drops a pair.
    /// </param>
    private readonly struct Exchanges(PairFlow flow, bool keepsSize) : IArcs
    {
        private readonly PairGraph graph = flow.Graph;

        public int NodeCount => LineCount + 2;

        private int LineCount => graph.LineCount;

        public int HubOf(int line) => keepsSize && !graph.IsRow(line) ? LineCount + 1 : LineCount;

        public int Places(int node) => node < LineCount ? graph.PairsOf(node).Length + 1 : LineCount;

        public int Target(int node, int place)
        {
            if (node >= LineCount)
            {
                bool hasArc = HubOf(place) == node && (graph.IsRow(place) ? MayGain(place) : MayLose(place));
                return hasArc ? place : IArcs.None;
            }

            if (place == graph.PairsOf(node).Length)
            {
                bool hasArc = graph.IsRow(node) ? MayLose(node) : MayGain(node);
                return hasArc ? HubOf(node) : IArcs.None;
            }

            int pair = graph.PairsOf(node)[place];
            return flow.IsUsed[pair] != graph.IsRow(node) ? graph.PartnersOf(node)[place] : IArcs.None;
        }

        private bool MayGain(int line) => flow.Degrees[line] < flow.Totals[line].Most;

        private bool MayLose(int line) => flow.Degrees[line] > flow.Totals[line].Least;
    }
}
