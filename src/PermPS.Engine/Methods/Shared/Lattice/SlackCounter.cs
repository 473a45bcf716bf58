using System.Numerics;

namespace PermPS.Methods.Shared.Lattice;

/// <summary>
/// Counts the lines that stay unmatched, and drops the states with more of them than the block's slack. Those can never
/// end in a matching, and would soon outnumber the rest. The count follows from the other counters, so it adds no states.
/// </summary>
internal sealed class SlackCounter
{
    private readonly StepList stepList;
    private readonly int slack;

    /// <summary>It starts so high that it is full when the slack is spent.</summary>
    private readonly Counter spent;

    /// <summary>The bit above it.</summary>
    private readonly Counter overflow;

    public SlackCounter(StepList stepList, int slack)
    {
        this.stepList = stepList;
        this.slack = slack;
        int width = 1 + BitOperations.Log2((uint)slack);
        int full = (1 << width) - 1;
        spent = stepList.Keys.Open(Counter.NoClass, 2 * full + 1) with { Full = full };
        overflow = new Counter(Counter.NoClass, spent.Position + width, Full: 1);
        AddStep(Effect.Add(spent, full - slack), logStates: 0);
    }

    /// <summary>One line is refused at once if there is no room. More need <see cref="DropOverspent"/> next.</summary>
    /// <param name="lines">No more than the slack.</param>
    public Effect Spend(int lines) => lines == 1 ? Effect.Raise(spent) : Effect.Add(spent, lines);

    /// <param name="mostLines">The most that a move of the last step could spend.</param>
    /// <param name="logStates">The forecast before that step.</param>
    public void DropOverspent(int mostLines, double logStates)
    {
        if (Math.Min(mostLines, slack) > 1)
        {
            AddStep(Effect.If(overflow, 0), logStates);
        }
    }

    /// <summary>Takes the counter out of the key, at the end of the route.</summary>
    /// <param name="lines">How many every matching has spent.</param>
    public void Close(int lines) => AddStep(Effect.Leave(spent, spent.Full - slack + lines), logStates: 0);

    private void AddStep(Effect effect, double logStates) =>
        stepList.AddStep(Step.NoRow, [new Move(MoveKind.Skip, 0, default, [effect])], [], logStates);
}
