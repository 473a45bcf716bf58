using PermPS.Kernels;
using PermPS.Work;

namespace PermPS.Methods.AdaptiveSmc;

/// <summary>What a pilot learnt. Islands follow it unchanged, which keeps their estimates unbiased.</summary>
/// <param name="Rounds">How often the closing step moves and weighs.</param>
/// <param name="Variance">The relative variance of one particle, if the move mixed as fast as it accepts.</param>
/// <param name="Doubt">Why the stages may not lead to the block, if so.</param>
internal sealed record Schedule(
    AnnealingPath Path,
    SweepKernel Kernel,
    IReadOnlyList<Stage> Stages,
    Closing Closing,
    int Rounds,
    double Variance,
    string? Doubt
)
{
    /// <summary>One particle's work. A weighing on its own counts as a sweep.</summary>
    public long Sweeps => Stages.Sum(stage => stage.Sweeps + 1L) + Rounds * (Closing.Sweeps + 1L);

    public double ParticleSeconds => Sweeps * Cost.Sweep.Seconds(Path.Size);
}
