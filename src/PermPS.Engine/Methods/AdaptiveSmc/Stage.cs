namespace PermPS.Methods.AdaptiveSmc;

/// <summary>
/// One target. Entry (i, x) has the level min(depth(i, x), Cap) + ColumnLevels[x] - RowLevels[i], and at most 255.
/// A particle's weight is the product of the activities in all rows but the pinned one.
/// </summary>
/// <param name="Cap">No entry lies deeper. At 0 the graph is complete.</param>
/// <param name="ColumnLevels">The learnt hole weights: a deeper column is left as the hole more often.</param>
/// <param name="RowLevels">Lift each row's best entry to the top, so that the most moves are accepted.</param>
internal sealed record Stage(int Cap, short[] ColumnLevels, short[] RowLevels)
{
    /// <summary>How long the particles move at this target.</summary>
    public int Sweeps { get; set; }
}
