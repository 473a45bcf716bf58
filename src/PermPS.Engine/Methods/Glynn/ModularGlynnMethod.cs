using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.Glynn;

/// <summary>Glynn's formula with every digit, for dense integer blocks.</summary>
internal sealed class ModularGlynnMethod : ExactMethod<PlainBlock>
{
    public override string Name => "ModularGlynn";

    public override Gives Gives => Gives.Value;

    protected override bool AcceptsEntries(Block block) => block.Matrix.IsInteger;

    public override Quote<BlockPlan> Quote(BlockTask<PlainBlock> task)
    {
        SignLayout layout = SignLayout.Of(task.Block);
        ModularSizes sizes = ModularSizes.Of(task.Block, layout);
        double operation = Cost.Glynn.ModularOperation + Cost.Glynn.Reduction / sizes.Group;
        double longEntries = sizes.Group == 1 ? Cost.Glynn.LongRowPerWord * sizes.ModulusCount * task.Block.Size : 0;
        double perModulus = Cost.Glynn.ModulusSetup + layout.Operations * operation + longEntries;
        Recipe recipe = UnitSize.Divide(Name, sizes.ModulusCount * perModulus, layout.Batches);
        return new Quote<BlockPlan>(recipe.Units * recipe.UnitSeconds, () =>
            new ModularGlynnPlan(task, recipe, layout, sizes)
        )
        {
            IsPossible = layout.CanNumberBatches,
        };
    }

    public override BlockPlan Build(BlockTask<PlainBlock> task, Recipe recipe, IWorkContext context)
    {
        SignLayout layout = SignLayout.Of(task.Block);
        return new ModularGlynnPlan(task, recipe, layout, ModularSizes.Of(task.Block, layout));
    }
}
