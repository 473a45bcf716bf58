using PermPS.Matrices;

namespace PermPS.Methods.Shared.Lattice;

/// <summary>
/// Lays the route of a plain block: one step for each row, which takes one column. A class of equal columns
/// opens at the first row that meets it, and closes after the last.
/// </summary>
/// <param name="pattern">The visited lines against the classes.</param>
/// <param name="sizes">How many members each class has.</param>
/// <param name="slack">How many lines of the longer side stay unmatched.</param>
/// <param name="visitsLongerSide">True skips so many rows. False leaves classes short of full.</param>
internal sealed class MatchingSteps(Pattern pattern, int[] sizes, int slack, bool visitsLongerSide)
{
    private readonly StepList stepList = new();
    private readonly Counter[] counters = new Counter[sizes.Length];
    private readonly int[] degrees = pattern.ColumnLengths();
    private readonly int[] seen = new int[sizes.Length];
    private readonly StateCensus census = new(slack, skips: visitsLongerSide && slack > 0);
    private SlackCounter? unmatched;

    private bool MaySkip => visitsLongerSide && slack > 0;

    private bool MayStayEmpty => !visitsLongerSide && slack > 0;

    /// <param name="countsSlack">
    /// True drops the states that leave too many lines unmatched, as the census assumes.
    /// </param>
    public StepList Lay(int[] order, bool countsSlack)
    {
        unmatched = countsSlack && slack > 0 ? new SlackCounter(stepList, slack) : null;
        foreach (int row in order)
        {
            double logStatesBefore = census.LogStates;
            Counter[] closing = Meet(row);
            Counter[] mustBeFull = MayStayEmpty ? [] : closing;
            stepList.AddStep(row, MovesOf(row, mustBeFull), mustBeFull, logStatesBefore);
            census.AddRow();
            Array.ForEach(closing, Close);
        }

        // Members of a class past its full count are unmatched in any case, and were never counted.
        unmatched?.Close(MaySkip ? slack : counters.Sum(counter => counter.Full) - order.Length);
        return stepList;
    }

    /// <summary>A class that the move itself fills must be one short before it.</summary>
    private static Effect[] EffectsOfTaking(Counter own, Counter[] mustBeFull)
    {
        if (mustBeFull.Length == 0)
        {
            return [Effect.Raise(own)];
        }

        Effect[] leaving = Array.ConvertAll(mustBeFull, each =>
            Effect.Leave(each, each == own ? each.Full - 1 : each.Full)
        );
        return mustBeFull.Contains(own) ? leaving : [Effect.Raise(own), .. leaving];
    }

    /// <returns>The classes that no later row meets.</returns>
    private Counter[] Meet(int row)
    {
        List<Counter> closing = [];
        foreach (int c in pattern[row])
        {
            seen[c]++;
            if (seen[c] == 1)
            {
                counters[c] = stepList.Keys.Open(c, full: Math.Min(sizes[c], degrees[c]));
            }

            census.See(counters[c].Full, seen[c]);
            if (seen[c] == degrees[c])
            {
                closing.Add(counters[c]);
            }
        }

        return [.. closing];
    }

    private IEnumerable<Move> MovesOf(int row, Counter[] mustBeFull)
    {
        for (int entry = pattern.Start[row]; entry < pattern.Start[row + 1]; entry++)
        {
            Counter own = counters[pattern.Column[entry]];
            yield return new Move(MoveKind.Take, entry, own, EffectsOfTaking(own, mustBeFull));
        }

        if (MaySkip)
        {
            Effect[] leaving = Array.ConvertAll(mustBeFull, each => Effect.Leave(each, each.Full));
            yield return new Move(MoveKind.Skip, 0, default, Spending(1, leaving));
        }
    }

    private Effect[] Spending(int lines, params Effect[] effects) =>
        unmatched is null ? effects : [.. effects, unmatched.Spend(lines)];

    /// <summary>A class that need not be full leaves in a step of its own, with a move for each count.</summary>
    private void Close(Counter counter)
    {
        if (MayStayEmpty)
        {
            Move Release(int used) =>
                new(MoveKind.Release, used, counter, Spending(counter.Full - used, Effect.Leave(counter, used)));
            IEnumerable<int> counts = Enumerable.Range(0, counter.Full + 1).Where(used => counter.Full - used <= slack);
            stepList.AddStep(Step.NoRow, counts.Select(Release), [], census.LogStates);
            unmatched?.DropOverspent(counter.Full, census.LogStates);
        }

        stepList.Keys.Close(counter);
        census.Close(counter.Full);
    }
}
