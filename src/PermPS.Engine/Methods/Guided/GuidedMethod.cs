using PermPS.Methods.Shared.Sampling;
using PermPS.Work;

namespace PermPS.Methods.Guided;

/// <summary>Importance sampling steered by beliefs. Its pilot is cheap, so it opens every contest.</summary>
internal sealed class GuidedMethod : SampledMethod
{
    /// <summary>Each particle is an estimate of its own.</summary>
    private static readonly PilotSize Pilot = new(FirstParticles: 1, FewestEstimates: 60);

    public override string Name => "Guided";

    public override PermanentMethod Choice => PermanentMethod.Guided;

    public override Gives Gives => Gives.Everything;

    public override bool CarriesQuotas => true;

    public override Estimator CreateEstimator(BlockTask task, Recipe recipe, IWorkContext context) =>
        task.Block.Quotas is null ? new GuidedEstimator(task.Block) : new QuotaEstimator(task, context);

    public override IEntrant Enter(BlockTask task, Standings standings, IWorkContext context) =>
        GrowingEntrant.Start(this, task, new Recipe(Name), Pilot, isFirstLook: standings.IsOpen, standings, context);
}
