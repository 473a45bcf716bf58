using PermPS.Matrices;
using PermPS.Reduce;

namespace PermPS.Methods.Nested;

/// <summary>
/// A block of ones whose rows nest. When they choose in turn, shortest first, each finds all earlier choices among
/// its own columns. So how many it has left does not depend on what they were.
/// </summary>
internal sealed record FerrersBoard(Pattern Pattern, Nesting Nesting)
{
    public static FerrersBoard? Of(PlainBlock block) =>
        Nesting.Of(block.Matrix.Pattern) is { } nesting ? new FerrersBoard(block.Matrix.Pattern, nesting) : null;

    /// <param name="turn">From 0.</param>
    public int ChoicesAt(int turn) => Pattern[Nesting.Rows[turn]].Length - turn;
}
