using PermPS.Kernels;
using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Plan;

/// <summary>A matrix with its options, checked and split into blocks.</summary>
internal sealed class Problem
{
    private readonly InstructionSet instructionSet;
    private readonly double riskPerBlock;

    public Problem(Matrix matrix, PermanentOptions options, InstructionSet instructionSet)
    {
        Matrix = matrix;
        Options = options;
        this.instructionSet = instructionSet;
        NamedMethod = MethodList.ChosenBy(options.Method);
        Check();

        Reduced = LargestSize.Split(matrix);
        bool hasChoices = Reduced.Blocks.Count > 0 && Math.Max(matrix.RowCount, matrix.ColumnCount) > 1;
        Blocks = IsSingleRun && hasChoices ? [PlainBlock.Whole(matrix)] : Reduced.Blocks;
        riskPerBlock = (1 - options.Confidence) / Blocks.Count(block => !block.IsSingleEntry);
    }

    public Matrix Matrix { get; }

    public PermanentOptions Options { get; }

    /// <summary>The estimating method that -Method asks for, if any.</summary>
    public EstimatingMethod? NamedMethod { get; }

    public Decomposition Reduced { get; }

    public IReadOnlyList<Block> Blocks { get; }

    public bool IsSingleRun => NamedMethod is { IsSingleRun: true };

    /// <summary>The relative error to run until, or null to spend a fixed number of particles.</summary>
    public double? Target => IsSingleRun ? null : Options.Target;

    /// <summary>What a method is asked to do for a block.</summary>
    public BlockTask TaskOf(int block) =>
        new(Blocks[block], Options, StreamKey.FromSeed(Options.Seed).Branch(block), riskPerBlock, instructionSet);

    /// <summary>The plan for a recipe that was made earlier, or on another host.</summary>
    public BlockPlan Build(int block, Recipe recipe, IWorkContext context) =>
        MethodList.StoredAs(recipe.Algorithm, Blocks[block]).Build(TaskOf(block), recipe, context);

    private void Check()
    {
        NamedMethod?.Check(Matrix, Options);
        if (Options is { Method: PermanentMethod.Auto, Particles: not null })
        {
            Refuse.UnlessSamplingWorks(Matrix, "-Particles");
        }
    }
}
