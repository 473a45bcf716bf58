using PermPS.Matrices;
using PermPS.Numerics;

namespace PermPS.Methods.Shared.Lattice;

/// <summary>
/// Lays the route of a block with quotas: one step for each entry, which is taken or passed over. A state counts the
/// partners of the row at hand and of each open column, and no move leaves a line unable to reach its least.
/// </summary>
/// <param name="pattern">The visited lines against the others.</param>
internal sealed class QuotaSteps(Pattern pattern, Quotas quotas)
{
    private readonly Itinerary itinerary = new();

    /// <summary>The logarithm of the product, over the open lines, of how many counts each can show.</summary>
    private double logCounts;

    public Itinerary Lay(int[] order)
    {
        int[] degrees = pattern.ColumnLengths();
        Line[] columns = [.. quotas.Columns.Select((quota, column) => new Line(column, quota, degrees[column]))];
        foreach (int row in order)
        {
            var visited = new Line(row, quotas.Rows[row], pattern[row].Length);
            for (int entry = pattern.Start[row]; entry < pattern.Start[row + 1]; entry++)
            {
                Decide(entry, visited, columns[pattern.Column[entry]]);
            }
        }

        return itinerary;
    }

    private void Decide(int entry, Line row, Line column)
    {
        row.Open(itinerary.Keys);
        column.Open(itinerary.Keys);
        List<Move> moves = [new(MoveKind.Skip, entry, default, [.. row.Passing(), .. column.Passing()])];
        foreach (Effect[] ofRow in row.WaysOfTaking())
        {
            moves.AddRange(
                column
                    .WaysOfTaking()
                    .Select(ofColumn => new Move(MoveKind.Take, entry, column.Counter, [.. ofRow, .. ofColumn]))
            );
        }

        itinerary.AddStep(row.Counter.Class, moves, [], Math.Max(0, logCounts));
        Advance(row);
        Advance(column);
    }

    /// <summary>After its last entry a line leaves the key, with a move for each count that it may show.</summary>
    private void Advance(Line line)
    {
        logCounts -= line.LogCounts;
        line.Seen++;
        logCounts += line.LogCounts;
        if (line.Seen < line.Choices || !line.IsCounted)
        {
            return;
        }

        Move Leaving(int count) => new(MoveKind.Skip, count, default, [Effect.Leave(line.Counter, count)]);
        IEnumerable<int> counts = Enumerable.Range(line.LeastSoFar, line.Counter.Full - line.LeastSoFar + 1);
        itinerary.AddStep(Step.NoRow, counts.Select(Leaving), [], Math.Max(0, logCounts));
        itinerary.Keys.Close(line.Counter);
        logCounts -= line.LogCounts;
    }

    /// <summary>A row or a column, while its entries are decided one by one.</summary>
    private sealed class Line(int number, Quota quota, int choices)
    {
        public Counter Counter { get; private set; } = new(number, Position: 0, quota.Top(choices));

        public int Choices => choices;

        public int Seen { get; set; }

        /// <summary>False for a line that may take any number of partners, and so needs no bits.</summary>
        public bool IsCounted => Counter.Full > 0;

        /// <summary>With fewer partners by now, it could no longer reach its least.</summary>
        public int LeastSoFar => Math.Max(0, quota.Least - (choices - Seen));

        public double LogCounts => Elementary.Log(Math.Min(Counter.Full, Seen) - LeastSoFar + 1);

        public void Open(KeySpace keys)
        {
            if (Seen == 0 && IsCounted)
            {
                Counter = keys.Open(number, Counter.Full);
            }
        }

        public Effect[] Passing()
        {
            bool mayNeedAllThatAreLeft = quota.Least >= choices - Seen;
            return mayNeedAllThatAreLeft ? [Effect.Unless(Counter, LeastSoFar)] : [];
        }

        /// <summary>A count that stands for all higher ones stays as it is, which takes a move of its own.</summary>
        public Effect[][] WaysOfTaking()
        {
            if (!IsCounted)
            {
                return
                [
                    [],
                ];
            }

            return quota.Caps(choices)
                ?
                [
                    [Effect.Raise(Counter)],
                ]
                :
                [
                    [Effect.Raise(Counter)],
                    [Effect.If(Counter, Counter.Full)],
                ];
        }
    }
}
