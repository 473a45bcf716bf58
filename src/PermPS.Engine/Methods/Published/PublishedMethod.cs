using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.Published;

/// <summary>One of the three methods of the paper, as published. They run only when asked for by name.</summary>
internal sealed class PublishedMethod(PermanentMethod choice, string name) : EstimatingMethod<PlainBlock>
{
    public override string Name => name;

    public override PermanentMethod Choice => choice;

    public override Gives Gives => Gives.Value;

    public override bool IsSingleRun => true;

    protected override bool AcceptsEntries(Block block) => block.Matrix.IsNonNegative;

    public override void Check(Matrix matrix, PermanentOptions options)
    {
        Refuse.UnlessSamplingWorks(matrix, Name);
        if (!matrix.Limits.IsEmpty)
        {
            throw Refuse.Limits(Name);
        }

        if (options.RelativeError is not null)
        {
            throw NoUseFor("-RelativeError: it is one run of -Particles particles");
        }

        if (choice == PermanentMethod.IdealSmc && options.Smc.Delta is not null)
        {
            throw NoUseFor("-Delta: it learns no weights");
        }

        bool hasSwarmSettings = options.Smc is not { Estimate: null, Delta: null, Threshold: null, Resampling: null };
        if (choice == PermanentMethod.Annealing && hasSwarmSettings)
        {
            throw NoUseFor("-Estimate, -Delta, -Threshold or -Resampling: it is a single chain");
        }
    }

    public override BlockPlan Plan(BlockTask<PlainBlock> task, double horizon, IWorkContext context) =>
        Build(task, new Recipe(Name, Units: 1, task.Options.Particles ?? PermanentOptions.DefaultParticles), context);

    public override BlockPlan Build(BlockTask<PlainBlock> task, Recipe recipe, IWorkContext context) =>
        new PublishedPlan(task, choice, recipe);
}
