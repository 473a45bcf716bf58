namespace PermPS.Methods.AdaptiveSmc;

/// <summary>
/// One target. Entry (i, x) has the level min(depth(i, x), Cap) + ColumnLevels[x] - RowLevels[i], and at most 127.
/// A particle's weight is the product of the activities in all rows but the pinned one. The entries at the cap start
/// the stage one level higher, and sink by an equal part of that level before each sweep.
/// </summary>
/// <param name="Cap">No entry lies deeper. At 0 the graph is complete.</param>
/// <param name="ColumnLevels">The learnt hole weights: a deeper column is left as the hole more often.</param>
/// <param name="RowLevels">Lift each row's best entry to the top, so that its levels fit a table.</param>
internal sealed record Stage(int Cap, short[] ColumnLevels, short[] RowLevels)
{
    /// <summary>How many sweeps the way to this target takes.</summary>
    public int Sweeps { get; set; }
}
