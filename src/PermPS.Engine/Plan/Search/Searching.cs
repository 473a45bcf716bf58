using PermPS.Numerics;

namespace PermPS.Plan;

/// <summary>The time limit has stopped the solver.</summary>
internal sealed class SearchTimeoutException(int[]? ones) : TimeoutException
{
    /// <summary>The best solution that it had by then.</summary>
    public int[]? Ones => ones;
}

/// <summary>Runs the solver on a thread of its own, so that the caller can go on pulsing and stop it.</summary>
internal static class Searching
{
    /// <summary>The effort for a question that no clock limits.</summary>
    public const double UsualEffort = 15;

    private const int MillisecondsBetweenPulses = 20;

    /// <summary>A solver that takes longer to stop is left to end by itself.</summary>
    private const int MillisecondsToStop = 800;

    /// <exception cref="SearchTimeoutException">The time limit has passed.</exception>
    public static Solution Run(this ISolver solver, ZeroOneProgram program)
    {
        Pulse.Now();
        using var stop = new CancellationTokenSource();
        CancellationToken token = stop.Token;
        Task<Solution> search = Task.Factory.StartNew(
            () => solver.Solve(program, token),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        try
        {
            while (!Ends(search, MillisecondsBetweenPulses))
            {
                Pulse.Now();
            }
        }
        catch (TimeoutException)
        {
            stop.Cancel();
            throw new SearchTimeoutException(
                Ends(search, MillisecondsToStop) ? search.GetAwaiter().GetResult().Ones : null
            );
        }
        finally
        {
            stop.Cancel();
        }

        return search.GetAwaiter().GetResult();
    }

    /// <summary>
    /// Hands the variables and constraints over in a random order. Whatever the solver favours, it then favours no one
    /// for their name or their place.
    /// </summary>
    public static Solution RunShuffled(this ISolver solver, ZeroOneProgram program, RandomStream random)
    {
        int[] placeOf = random.Permutation(program.VariableCount);
        Linear[] constraints = [.. program.Constraints.Select(Moved)];
        random.Shuffle<Linear>(constraints);
        var shuffled = new ZeroOneProgram(program.VariableCount, constraints)
        {
            Objective = program.Objective is null ? null : Moved(program.Objective),
            Hint = program.Hint is null ? null : Placed(program.Hint),
            Seed = random.Next(int.MaxValue),
            Effort = program.Effort,
        };
        try
        {
            Solution solution = solver.Run(shuffled);
            return new Solution(Restored(solution.Ones), solution.IsProven);
        }
        catch (SearchTimeoutException timeout)
        {
            throw new SearchTimeoutException(Restored(timeout.Ones));
        }

        int[] Placed(int[] variables) => Array.ConvertAll(variables, variable => placeOf[variable]);

        int[]? Restored(int[]? ones) =>
            ones is null
                ? null
                :
                [
                    .. Enumerable
                        .Range(0, placeOf.Length)
                        .Where(variable => Array.BinarySearch(ones, placeOf[variable]) >= 0),
                ];

        Linear Moved(Linear sum)
        {
            Pulse.Count(sum.Variables.Length);
            int[] variables = Placed(sum.Variables);
            long[]? coefficients = sum.Coefficients?.ToArray();
            Array.Sort(variables, coefficients);
            return sum with
            {
                Variables = variables,
                Coefficients = coefficients,
                Guard = sum.Guard is { } guard ? placeOf[guard] : null,
            };
        }
    }

    public static int[] Permutation(this RandomStream random, int count)
    {
        int[] order = [.. Enumerable.Range(0, count)];
        random.Shuffle<int>(order);
        return order;
    }

    private static bool Ends(Task task, int milliseconds) => Task.WaitAny([task], milliseconds) >= 0;
}
