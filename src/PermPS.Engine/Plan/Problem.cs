using PermPS.Methods.AdaptiveSmc;
using PermPS.Methods.Frontier;
using PermPS.Methods.Glynn;
using PermPS.Methods.Guided;
using PermPS.Methods.Gurvits;
using PermPS.Methods.Published;
using PermPS.Methods.Shared.Lattice;
using PermPS.Methods.Shared.Sampling;
using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Plan;

/// <summary>A reduced matrix with its options. It turns recipes into plans, the same way on every machine.</summary>
internal sealed class Problem
{
    public Problem(Matrix matrix, PermanentOptions options)
    {
        options.Check(matrix);
        (Matrix, Options, Reduced) = (matrix, options, new Decomposition(matrix));
        Blocks =
            options.IsPublished && Reduced.Blocks.Count > 0 && Reduced.Matrix.ColumnCount > 1
                ? [Block.Whole(Reduced.Matrix)]
                : Reduced.Blocks;
    }

    public Matrix Matrix { get; }

    public PermanentOptions Options { get; }

    public Decomposition Reduced { get; }

    /// <summary>The paper's methods take the whole matrix as one.</summary>
    public IReadOnlyList<Block> Blocks { get; }

    public StreamKey Key(int block) => StreamKey.FromSeed(Options.Seed).Branch(block);

    /// <param name="estimator">One that planning has already built for this recipe.</param>
    public BlockPlan Build(int number, Recipe recipe, RunContext context, Estimator? estimator = null)
    {
        Block block = Blocks[number];
        return recipe.Algorithm switch
        {
            Algorithm.SingleEntry => new SingleEntryPlan(block),
            Algorithm.Glynn => new GlynnPlan(block, recipe, context.InstructionSet),
            Algorithm.ModularGlynn => new ModularGlynnPlan(block, recipe, context.InstructionSet),
            Algorithm.RowByRow or Algorithm.IntegerRowByRow => new RowByRowPlan(
                RowByRowPlan.FindRoute(block, recipe.Search, context),
                recipe
            ),
            Algorithm.JasraWang or Algorithm.IdealSmc or Algorithm.Annealing => new PublishedPlan(
                block,
                recipe,
                Options.Smc,
                Key(number),
                context.KeepsStages
            ),
            Algorithm.Gurvits => new GurvitsPlan(
                block,
                recipe,
                (1 - Options.Confidence) / Blocks.Count(other => other.Size > 1),
                Key(number)
            ),
            _ => new SamplePlan(block, recipe, estimator ?? CreateEstimator(number, recipe, context), Key(number)),
        };
    }

    public Estimator CreateEstimator(int number, Recipe recipe, RunContext context) =>
        recipe.Algorithm switch
        {
            Algorithm.AdaptiveSmc => new AdaptiveSmcEstimator(
                Blocks[number],
                recipe.Width,
                Options.Smc,
                Key(number),
                context.InstructionSet,
                context
            ),
            Algorithm.FrontierSmc => new FrontierEstimator(Blocks[number], recipe.Search, context).WithWidth(
                recipe.Width
            ),
            _ => new GuidedEstimator(Blocks[number]),
        };
}
