using System.Numerics;
using PermPS.Kernels;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.ZeroTerms;

/// <summary>
/// Every digit for a dense 0/1 block, from a sum over subsets of rows in which nearly all terms are zero and skipped.
/// A recipe's width is the number of samples behind its roots. The layout and the search for the roots define the
/// units, so a change to either needs a new name.
/// </summary>
internal sealed class ZeroTermsMethod : ExactMethod<PlainBlock>
{
    /// <summary>With fewer terms, adding all of them takes little longer than finding the roots.</summary>
    private const double FewestTerms = 1 << 20;

    /// <summary>With so few open columns, going row by row takes little longer than a quote.</summary>
    private const int MostOpenIfNarrow = 12;

    // A quote takes a small share of the run, and under a millisecond even where the run is out of reach.
    private const int BatchesPerSample = 4;
    private const int FewestSamples = 64;
    private const int MostQuotedSamples = 2048;
    private const int SamplesPerTrial = 16;

    /// <summary>A longer run spends this share of its forecast on better roots.</summary>
    private const double ShareForRoots = 0.01;

    /// <summary>More found no better roots.</summary>
    private const int MostSamples = 1 << 17;

    public override string Name => "ZeroTerms";

    public override Gives Gives => Gives.Value;

    public override Quote<BlockPlan>? Quote(BlockTask<PlainBlock> task)
    {
        PlainBlock block = task.Block;
        if (TermLayout.Terms(block) < FewestTerms)
        {
            return null;
        }

        var layout = new TermLayout(block);
        if (layout.MostOpenColumns() <= MostOpenIfNarrow)
        {
            return null;
        }

        int samples = (int)Math.Clamp(layout.Batches / BatchesPerSample, FewestSamples, MostQuotedSamples);
        var sum = new TermSum(layout, samples, task.InstructionSet);
        double secondsPerSample = block.Size * Cost.ZeroTerms.SampleColumn;
        double seconds = Cost.ZeroTerms.Setup + TermForecast.Seconds(sum, trials: samples / SamplesPerTrial);
        return new Quote<BlockPlan>(seconds, Take);

        BlockPlan Take()
        {
            uint affordable = (uint)Math.Clamp(ShareForRoots * seconds / secondsPerSample, 1, MostSamples);
            int width = Math.Max(samples, 1 << BitOperations.Log2(affordable));
            Recipe recipe = UnitSize.Divide(Name, seconds, layout.Batches) with { Width = width };
            TermSum better = width == samples ? sum : new TermSum(layout, width, task.InstructionSet);
            return new ZeroTermsPlan(block, recipe, better);
        }
    }

    public override BlockPlan Build(BlockTask<PlainBlock> task, Recipe recipe, IWorkContext context) =>
        new ZeroTermsPlan(
            task.Block,
            recipe,
            new TermSum(new TermLayout(task.Block), recipe.Width, task.InstructionSet)
        );

    protected override bool AcceptsEntries(Block block) =>
        block.Size is >= ZeroTermsKernel.BatchRows and <= ZeroTermsKernel.MostColumns && block.Matrix.IsZeroOne;
}
