namespace PermPS.Work;

/// <summary>What an exact method would cost, and the means to take it up on that.</summary>
/// <param name="Seconds">The forecast for one core.</param>
/// <param name="Take">Makes the plan or the distribution.</param>
internal sealed record Quote<T>(double Seconds, Func<T> Take)
{
    /// <summary>False when no amount of time would do. The forecast then only serves to explain the refusal.</summary>
    public bool IsPossible { get; init; } = true;

    /// <summary>What to compare with a budget.</summary>
    public double Price => IsPossible ? Seconds : double.PositiveInfinity;
}
