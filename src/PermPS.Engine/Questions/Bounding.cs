using PermPS.Bounds;
using PermPS.Plan;
using PermPS.Reduce;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Questions;

/// <summary>The way from a matrix to its proven bounds.</summary>
internal static class Bounding
{
    public static PermanentBound Of(Matrix matrix, RunSetup setup)
    {
        Refuse.UnlessNonNegative(matrix, "The bounds hold only for", "Use Get-Permanent for this one.");
        var reduced = LargestSize.Split(matrix);
        IReadOnlyList<Block> blocks = reduced.Blocks;

        // A block keeps its bounds, so they are worked out in parallel first.
        var context = new WorkContext(setup);
        context.Begin("Bounding");
        context.ForEach(
            blocks.Count,
            b => Cost.PreparationPerEntry * blocks[b].Matrix.NonZeroCount,
            b => MatrixBounds.OfBlock(blocks[b])
        );
        int[]? known = blocks.Any(block => block.MayBeEmpty)
            ? new Existence(matrix, reduced.PairCount).Assignment
            : null;
        return MatrixBounds.Of(reduced, matrix.Name, known is null ? null : matrix.LogWeight(known));
    }
}
