using PermPS.Model;
using PermPS.Numerics;
using PermPS.Reduce;

namespace PermPS.Methods.Guided;

/// <summary>An entry as one of its two lines sees it. A line is a row or a column.</summary>
internal struct Link
{
    /// <summary>The entry's other line.</summary>
    public int Line;

    /// <summary>The link by which that line sees the entry.</summary>
    public int Twin;

    /// <summary>The scaled entry, kept above 0. It is 0 once either line is matched.</summary>
    public float Value;

    /// <summary>What the other line offers. Over the sum of its line's offers, it is the belief in the entry.</summary>
    public float Offer;
}

/// <summary>
/// A block as a graph in which rows and columns are alike, with the first beliefs. The lines are the rows, then the
/// padding if there is any, then the columns.
/// </summary>
internal sealed class Network
{
    public Network(Beliefs beliefs)
    {
        var graph = new PairGraph(beliefs.Pattern);
        Slack = beliefs.Slack;
        RowCount = graph.ColumnCount - Slack;
        Start = [.. Enumerable.Range(0, graph.LineCount + 1).Select(graph.StartOf)];
        Entries = new int[2 * graph.PairCount];
        Links = new Link[2 * graph.PairCount];
        for (int column = graph.RowCount; column < graph.LineCount; column++)
        {
            Pulse.Count(Degree(column));
            int ofColumn = Start[column];

            // The rows come first, so a row's link has the number of its entry.
            foreach (int ofRow in graph.PairsOf(column))
            {
                int row = graph.RowOf(ofRow);
                float value = Remainder.Bounded(beliefs.Values[ofRow]);
                Entries[ofRow] = ofRow;
                Entries[ofColumn] = ofRow;
                Links[ofRow] = new Link
                {
                    Line = column,
                    Twin = ofColumn,
                    Value = value,
                    Offer = Remainder.Bounded(beliefs.Offers[ofRow]),
                };
                Links[ofColumn++] = new Link
                {
                    Line = row,
                    Twin = ofRow,
                    Value = value,
                    Offer = Remainder.Bounded(beliefs.Copies(row) * beliefs.Messages[ofRow]),
                };
            }
        }
    }

    /// <summary>Not counting the padding.</summary>
    public int RowCount { get; }

    /// <summary>How many columns the padding takes.</summary>
    public int Slack { get; }

    public int LineCount => Start.Length - 1;

    /// <summary>Where each line's links begin.</summary>
    public int[] Start { get; }

    public Link[] Links { get; }

    /// <summary>The number of each link's entry in the padded block.</summary>
    public int[] Entries { get; }

    public bool IsPadding(int line) => Slack > 0 && line == RowCount;

    public int Degree(int line) => Start[line + 1] - Start[line];
}
