using PermPS.Numerics;
using PermPS.Plan;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Questions;

/// <summary>
/// Splitting a matrix and bounding its blocks may pass the time limit a little, since the outcome is far poorer
/// without them.
/// </summary>
internal static class Grace
{
    /// <summary>It leaves time to end within a second.</summary>
    private const double Seconds = 0.4;

    /// <summary>With so few entries both are always quick, so a busy machine need not change the outcome.</summary>
    private const int AlwaysQuickEntries = 10_000;

    /// <returns>Null when even the grace ran out.</returns>
    public static T? Allow<T>(Matrix matrix, WorkContext context, Func<T> work)
        where T : class =>
        context.Deadline.WithGrace(matrix.NonZeroCount <= AlwaysQuickEntries ? null : Seconds, () =>
            context.Watched(work)
        );

    /// <summary>Without its blocks nothing is known of a matrix, not even whether it has an assignment.</summary>
    public static Problem SplitOrRefuse(Matrix matrix, PermanentOptions options, RunSetup setup, WorkContext context) =>
        Allow(matrix, context, () => new Problem(matrix, options, setup.InstructionSet))
        ?? throw new RefusalException("Time ran out before the matrix was split into blocks. Raise -TimeLimit.");
}
