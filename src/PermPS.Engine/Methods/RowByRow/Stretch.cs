using System.Numerics;
using PermPS.Diagrams;

namespace PermPS.Methods.RowByRow;

/// <summary>
/// Steps in a row that touch few bits of a state. States that differ in the other bits never meet in them, so a layer
/// falls into pieces that go through the steps on their own: each within the cache, and on any thread.
/// </summary>
/// <param name="First">The number of its first step.</param>
/// <param name="Touched">By word, the bits that its steps read or write. Empty with one piece.</param>
internal sealed record Stretch(int First, int Length, int Pieces, ulong[] Touched)
{
    /// <summary>A piece of so many states stays in a core's own cache, with its tables and weights.</summary>
    private const int PieceStates = 2048;

    /// <summary>A layer of fewer pieces fits that cache nearly as well whole.</summary>
    private const int FewestPieces = 4;

    /// <summary>States that differ only in the touched bits share a piece, so more bits make pieces uneven.</summary>
    private const int MostBits = 16;

    /// <summary>
    /// An attempt can give up only between stretches, so one is short, and grows a layer about eightfold.
    /// </summary>
    private const int MostSteps = 16;
    private const double MostLogGrowth = 2.1;

    /// <param name="states">How many there are before the first step.</param>
    public static Stretch From(int first, List<RuledStep> steps, int states, int words)
    {
        int pieces = states / PieceStates;
        if (pieces < FewestPieces)
        {
            return Whole(first);
        }

        ulong[] touched = new ulong[words];
        int end = first;
        while (end < steps.Count && end - first < MostSteps)
        {
            ulong[] wider = With(touched, steps[end]);
            bool hasGrown = steps[end].LogStates - steps[first].LogStates > MostLogGrowth;
            if (hasGrown || wider.Sum(BitOperations.PopCount) > MostBits)
            {
                break;
            }

            touched = wider;
            end++;
        }

        return end == first ? Whole(first) : new Stretch(first, end - first, pieces, touched);
    }

    private static Stretch Whole(int step) => new(step, Length: 1, Pieces: 1, Touched: []);

    private static ulong[] With(ulong[] touched, RuledStep step)
    {
        ulong[] wider = [.. touched];
        foreach (BitField field in step.Touched)
        {
            wider[field.Word] |= field.Mask << field.Shift;
        }

        return wider;
    }
}
