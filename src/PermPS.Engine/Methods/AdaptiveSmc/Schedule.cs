namespace PermPS.Methods.AdaptiveSmc;

/// <summary>What a pilot learnt. Islands follow it unchanged, which keeps their estimates unbiased.</summary>
/// <param name="Rounds">How often the closing step moves and weighs.</param>
/// <param name="Variance">The relative variance that one particle would have if the move mixed perfectly.</param>
/// <param name="Doubt">Why the stages may not lead to the block, if so.</param>
internal sealed record Schedule(
    AnnealingPath Path,
    IReadOnlyList<Stage> Stages,
    Closing Closing,
    int Rounds,
    double Variance,
    string? Doubt
)
{
    /// <summary>One particle's work. Reweighting at a stage counts as a sweep.</summary>
    public long Sweeps => Stages.Sum(stage => stage.Sweeps + 1L) + (long)Rounds * Closing.Sweeps;
}
