using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.Gurvits;

/// <summary>
/// A sample of the terms of Glynn's formula. It takes any entries, so it is the last resort for signs.
/// </summary>
internal sealed class GurvitsMethod : EstimatingMethod<PlainBlock>
{
    /// <summary>The error seldom gets small however long it runs, so without -Particles it runs briefly.</summary>
    private const double UsualSeconds = 2;
    private const double FewestTerms = 64;
    private const double MostTerms = 1e6;

    public override string Name => "Gurvits";

    public override PermanentMethod Choice => PermanentMethod.Gurvits;

    public override Gives Gives => Gives.Value;

    protected override bool AcceptsEntries(Block block) => true;

    public override void Check(Matrix matrix, PermanentOptions options) { }

    public override BlockPlan Plan(BlockTask<PlainBlock> task, double horizon, IWorkContext context)
    {
        PlainBlock block = task.Block;
        double termSeconds =
            Cost.Gurvits.TermPerEntry * block.Matrix.NonZeroCount + Cost.Gurvits.TermPerColumn * block.Size;
        double affordable = Math.Min(horizon / 2, UsualSeconds) / termSeconds;
        long terms = task.Options.Particles ?? (long)Math.Clamp(affordable, FewestTerms, MostTerms);
        return Build(task, UnitSize.Spread(new Recipe(Name), terms, pieces: terms, termSeconds), context);
    }

    public override BlockPlan Build(BlockTask<PlainBlock> task, Recipe recipe, IWorkContext context) =>
        new GurvitsPlan(task, recipe);
}
