namespace PermPS.Plan;

/// <summary>All that the engine knows of the solver in the companion module.</summary>
internal interface ISolver
{
    /// <summary>The same program gives the same solution, unless it is stopped.</summary>
    /// <param name="stop">Makes it return soon, with the best that it has.</param>
    Solution Solve(ZeroOneProgram program, CancellationToken stop);
}

/// <summary>Least ≤ the sum of the coefficients of those variables that are 1 ≤ most.</summary>
/// <param name="Variables">Each once.</param>
/// <param name="Coefficients">Null when each is 1.</param>
internal sealed record Linear(int[] Variables, long[]? Coefficients = null)
{
    /// <summary>No sum is larger, so that a double holds each exactly.</summary>
    public const long Unbounded = 1L << 53;

    public long Least { get; init; } = -Unbounded;

    public long Most { get; init; } = Unbounded;

    /// <summary>If there is one, the bounds hold only when this variable is 1.</summary>
    public int? Guard { get; init; }
}

/// <summary>Variables that are 0 or 1, numbered from 0, and what they must keep to.</summary>
internal sealed record ZeroOneProgram(int VariableCount, IReadOnlyList<Linear> Constraints)
{
    /// <summary>To be made least, within its bounds. Null asks for any solution.</summary>
    public Linear? Objective { get; init; }

    /// <summary>Variables that must be 1, and may be blamed if there is no solution.</summary>
    public int[] Assumptions { get; init; } = [];

    /// <summary>The variables that are 1 in a guess to start from.</summary>
    public int[]? Hint { get; init; }

    public int Seed { get; init; }

    /// <summary>The most work, counted in operations and not by the clock. A unit takes a few seconds.</summary>
    public double Effort { get; init; } = double.PositiveInfinity;
}

/// <param name="Ones">The variables that are 1, rising. Null when no solution was found.</param>
/// <param name="IsProven">True when there is no better solution, or none at all.</param>
internal sealed record Solution(int[]? Ones, bool IsProven)
{
    /// <summary>Some of the assumptions that already leave no solution.</summary>
    public int[] Core { get; init; } = [];

    /// <summary>What was spent.</summary>
    public double Effort { get; init; }

    public bool IsRuledOut => IsProven && Ones is null;
}
