using PermPS.Matrices;
using PermPS.Numerics;

namespace PermPS.Methods.Shared.Lattice;

/// <summary>
/// Lays a route on which columns merge into one group as soon as their remaining entries are equal. A state counts the
/// used columns of each group. Nested rows leave a single group, and each entry out of place adds one for a while.
/// </summary>
/// <remarks>
/// A group does not tell which of its columns were used, so such a route gives a value, but no probabilities or draws.
/// </remarks>
internal sealed class MergingSteps
{
    /// <summary>The future of a column that no later row meets.</summary>
    private const int NoFuture = 0;

    private readonly StepList stepList = new();
    private readonly Pattern pattern;
    private readonly int slack;
    private readonly SlackCounter? unmatched;

    /// <summary>By entry, a number for its column's entries from there on. Equal ones have equal numbers.</summary>
    private readonly int[] futureFrom;

    /// <summary>The same for the entries after it.</summary>
    private readonly int[] futureAfter;

    private readonly bool[] isMet;
    private readonly List<Group> open = [];
    private readonly Dictionary<int, Group> groupOfFuture = [];
    private int visitedRows;
    private int closedColumns;

    /// <summary>The most states that there can be now, and the moves on states so far.</summary>
    private double states = 1;
    private double work;

    private MergingSteps(Matrix matrix, int[] order)
    {
        pattern = matrix.Pattern;
        slack = pattern.ColumnCount - pattern.RowCount;
        unmatched = slack > 0 ? new SlackCounter(stepList, slack) : null;
        isMet = new bool[pattern.ColumnCount];
        futureFrom = new int[pattern.Count];
        futureAfter = new int[pattern.Count];
        NumberFutures(matrix, order);
    }

    /// <param name="matrix">That of a plain block.</param>
    /// <returns>Null as soon as the moves on states pass <paramref name="mostWork"/>.</returns>
    public static StepList? Lay(Matrix matrix, int[] order, double mostWork)
    {
        var steps = new MergingSteps(matrix, order);
        foreach (int row in order)
        {
            if (!steps.TryVisit(row, mostWork))
            {
                return null;
            }
        }

        steps.unmatched?.Close(steps.slack);
        return steps.stepList;
    }

    private static Move Bookkeeping(params Effect[] effects) => new(MoveKind.Skip, 0, default, effects);

    private void NumberFutures(Matrix matrix, int[] order)
    {
        int[] futureOfColumn = new int[pattern.ColumnCount];
        int last = NoFuture;
        foreach (int row in Enumerable.Reverse(order))
        {
            Pulse.Count(pattern[row].Length);
            Dictionary<(Entry Entry, int After), int> known = [];
            for (int k = pattern.Start[row]; k < pattern.Start[row + 1]; k++)
            {
                futureAfter[k] = futureOfColumn[pattern.Column[k]];
                (Entry, int) future = (matrix.At(k), futureAfter[k]);
                futureFrom[k] = known.TryAdd(future, last + 1) ? ++last : known[future];
                futureOfColumn[pattern.Column[k]] = futureFrom[k];
            }
        }
    }

    private bool TryVisit(int row, double mostWork)
    {
        List<(Group Group, int Entry)> met = Meet(row);
        if (work + states * met.Count > mostWork)
        {
            return false;
        }

        met.ForEach(each => MakeRoom(each.Group, each.Group.MostAfterTaking));
        AddStep(row, met.SelectMany(each => Takes(each.Group, each.Entry)));
        met.ForEach(each => each.Group.Most = each.Group.MostAfterTaking);
        visitedRows++;
        Recount();
        foreach ((Group group, int entry) in met)
        {
            MoveOn(group, futureAfter[entry]);
            if (work > mostWork)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Columns that no earlier row has met join the group of their future, all unused.</summary>
    /// <returns>The groups that the row can take from, each with one of its entries there.</returns>
    private List<(Group Group, int Entry)> Meet(int row)
    {
        Dictionary<int, Group> ofRow = [];
        List<(Group, int)> met = [];
        for (int k = pattern.Start[row]; k < pattern.Start[row + 1]; k++)
        {
            if (!ofRow.TryGetValue(futureFrom[k], out Group? group))
            {
                if (!groupOfFuture.Remove(futureFrom[k], out group))
                {
                    group = new Group(stepList.Keys.Open(Counter.NoClass, full: 1));
                    open.Add(group);
                }

                ofRow[futureFrom[k]] = group;
                met.Add((group, k));
            }

            group.Size += isMet[pattern.Column[k]] ? 0 : 1;
            isMet[pattern.Column[k]] = true;
        }

        return met;
    }

    /// <summary>The ways to take a column depend on how many are used, so each count has a move of its own.</summary>
    private static IEnumerable<Move> Takes(Group group, int entry) =>
        group
            .Counts.Where(used => used < group.Size)
            .Select(used => new Move(
                MoveKind.Take,
                entry,
                group.Counter,
                [Effect.If(group.Counter, used) with { By = 1 }],
                Ways: group.Size - used
            ));

    private void MoveOn(Group group, int future)
    {
        if (future == NoFuture)
        {
            Close(group);
        }
        else if (!groupOfFuture.TryAdd(future, group))
        {
            Merge(group, groupOfFuture[future], future);
        }
    }

    private void Close(Group group)
    {
        Move Leaving(int used) =>
            unmatched is null
                ? Bookkeeping(Effect.Leave(group.Counter, used))
                : Bookkeeping(Effect.Leave(group.Counter, used), unmatched.Spend(group.Size - used));

        AddStep(Step.NoRow, group.Counts.Where(used => group.Size - used <= slack).Select(Leaving));
        unmatched?.DropOverspent(group.Size - group.Least, Elementary.Log(states));
        stepList.Keys.Close(group.Counter);
        closedColumns += group.Size;
        open.Remove(group);
        Recount();
    }

    /// <summary>The group with fewer counts is poured into the other, since each count takes a move.</summary>
    private void Merge(Group first, Group second, int future)
    {
        (Group poured, Group kept) = first.Span <= second.Span ? (first, second) : (second, first);
        MakeRoom(kept, kept.Most + poured.Most);
        Pour(poured, kept.Counter);
        kept.Size += poured.Size;
        kept.Least += poured.Least;
        kept.Most += poured.Most;
        groupOfFuture[future] = kept;
        open.Remove(poured);
        Recount();
    }

    /// <summary>Moves a group to a wider counter if its own cannot show the count.</summary>
    private void MakeRoom(Group group, int count)
    {
        if (count > group.Counter.Mask)
        {
            Counter wider = stepList.Keys.Open(Counter.NoClass, count);
            Pour(group, wider);
            group.Counter = wider;
        }
    }

    private void Pour(Group group, Counter into)
    {
        Move Pouring(int used) => Bookkeeping(Effect.Leave(group.Counter, used), Effect.Add(into, used));
        AddStep(Step.NoRow, group.Counts.Select(Pouring));
        stepList.Keys.Close(group.Counter);
    }

    private void AddStep(int row, IEnumerable<Move> moves)
    {
        stepList.AddStep(row, moves, [], Elementary.Log(states));
        work += states * stepList.Steps[^1].MoveCount;
    }

    /// <summary>
    /// Every visited row has used one column, so the counts have a known sum, but for the closed columns that stayed
    /// unmatched. That narrows each count, and the others and the sum settle the widest.
    /// </summary>
    private void Recount()
    {
        Pulse.Count(open.Count);
        int leastSum = visitedRows - closedColumns;
        int mostSum = leastSum + Math.Min(slack, closedColumns);
        int roomAbove = mostSum - open.Sum(group => group.Least);
        int roomBelow = open.Sum(group => group.Most) - leastSum;
        double anyCounts = 1;
        int widest = 1;
        foreach (Group group in open)
        {
            (group.Least, group.Most) = (
                Math.Max(group.Least, group.Most - roomBelow),
                Math.Min(group.Most, group.Least + roomAbove)
            );
            anyCounts *= group.Span;
            widest = Math.Max(widest, group.Span);
        }

        // Past the range of a double the route is hopeless anyway.
        states = Math.Min(double.MaxValue, anyCounts / widest * Math.Min(widest, mostSum - leastSum + 1));
    }

    /// <summary>Columns whose remaining entries are equal.</summary>
    private sealed class Group(Counter counter)
    {
        public Counter Counter { get; set; } = counter;

        public int Size { get; set; }

        /// <summary>No state has used fewer of them than this, or more than the next.</summary>
        public int Least { get; set; }

        public int Most { get; set; }

        public int MostAfterTaking => Math.Min(Most + 1, Size);

        public int Span => Most - Least + 1;

        public IEnumerable<int> Counts => Enumerable.Range(Least, Span);
    }
}
