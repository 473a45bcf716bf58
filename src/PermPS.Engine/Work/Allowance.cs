namespace PermPS.Work;

/// <summary>What an exact attempt may spend, by forecast, before it gives up.</summary>
internal sealed class Allowance(double seconds, long states = long.MaxValue)
{
    /// <summary>For one layer of states. Merging needs about five times as much.</summary>
    public const double LayerBytes = 250e6;

    public double Seconds => seconds;

    /// <summary>The most states that one layer may hold.</summary>
    public long States => states;

    public bool LimitsStates => states != long.MaxValue;

    /// <summary>True accepts floating point where only the length of the integers is unaffordable.</summary>
    public bool MayRound { get; init; }

    public double Spent { get; set; }

    public double Left => seconds - Spent;
}
