using PermPS.Plan;

namespace PermPS.Tests;

internal sealed class FakeSolver(Func<ZeroOneProgram, CancellationToken, Solution> solve) : ISolver
{
    public static FakeSolver UntilStopped(int[] ones) =>
        new(
            (_, stop) =>
            {
                SpinWait.SpinUntil(() => stop.IsCancellationRequested);
                return new Solution(ones, IsProven: false);
            }
        );

    public Solution Solve(ZeroOneProgram program, CancellationToken stop) => solve(program, stop);
}
