namespace PermPS.Work;

/// <summary>What a sum may spend, by forecast, before it gives up.</summary>
internal sealed class Allowance(double seconds, long states = long.MaxValue)
{
    /// <summary>For one layer. Merging needs about five times as much.</summary>
    public const double LayerBytes = 250e6;

    public double Seconds => seconds;

    public long States => states;

    public double Spent { get; set; }

    public double Left => seconds - Spent;
}
