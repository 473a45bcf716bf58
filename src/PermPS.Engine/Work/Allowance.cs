using PermPS.Numerics;

namespace PermPS.Work;

/// <summary>What an exact attempt may spend, by forecast, before it gives up.</summary>
internal sealed class Allowance(double seconds, long states = long.MaxValue)
{
    /// <summary>Merging a layer of states takes about five times its memory, and kept layers take three more.</summary>
    private const int LayersInBudget = 8;

    /// <summary>The part of the memory budget that one layer of states may take.</summary>
    public static double LayerBytes => MemoryBudget.Bytes / LayersInBudget;

    public double Seconds => seconds;

    /// <summary>The most states that one layer may hold.</summary>
    public long States => states;

    public bool LimitsStates => states != long.MaxValue;

    /// <summary>True accepts floating point where only the length of the integers is unaffordable.</summary>
    public bool MayRound { get; init; }

    public double Spent { get; set; }

    public double Left => seconds - Spent;
}
