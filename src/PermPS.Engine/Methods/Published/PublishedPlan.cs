using System.Runtime.CompilerServices;
using PermPS.Bounds;
using PermPS.Kernels;
using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.Published;

/// <summary>
/// One run of a method from the paper, on the whole matrix. Its particles interact, so it is one unit.
/// </summary>
internal sealed class PublishedPlan : BlockPlan
{
    private const string Advice = "Use -Method AdaptiveSmc";

    /// <summary>A move of a particle, and its share of the bookkeeping of a stage, in factors of a weight.</summary>
    private const double MoveOperations = 20;
    private const double ParticleOperations = 20;
    private const double ChainSampleOperations = 30;

    /// <summary>The chain burns in for a tenth of a sample, learns from one sample and weighs another.</summary>
    private const double ChainPasses = 2.1;

    /// <summary>A particle's weights, ancestor and room for resampling, besides its matching.</summary>
    private const double ParticleBytes = 64;

    /// <summary>A generous count of the roundings that each row adds in each stage.</summary>
    private const double RoundingsPerRow = 64;

    /// <summary>A known bias counts once it reaches half a standard error, or this share of the value.</summary>
    private const double MostToleratedBias = 0.1;

    /// <summary>Past this, one run's own estimate of its relative variance cannot be believed.</summary>
    private const double MostBelievedVariance = 0.1;

    /// <summary>With fewer, the chain's counts are too rough to learn a weight for each hole.</summary>
    private const double FewestSamplesPerHole = 20;

    /// <summary>Repeated runs on one matrix share its graph for each schedule, and with it the ideal weights.</summary>
    private static readonly ConditionalWeakTable<Matrix, CompletedGraph?[]> Graphs = [];

    private readonly CompletedGraph graph;
    private readonly SmcSettings settings;
    private readonly StreamKey key;
    private readonly List<SmcStage>? stages;

    public PublishedPlan(BlockTask<PlainBlock> task, PermanentMethod method, Recipe recipe)
        : base(task.Block, recipe)
    {
        Method = method;
        int largest = IsIdeal ? IdealWeights.LargestSize : CompletedGraph.LargestSize;
        if (Block.Size > largest)
        {
            throw new RefusalException(
                $"{Method} takes up to {largest} rows, and this matrix has {Block.Size}. "
                    + "Get-Permanent -Method Auto takes any size."
            );
        }

        settings = task.Options.Smc;
        key = task.Key;
        stages = settings.KeepsStages ? [] : null;
        graph = GraphOf(Block.Matrix, settings.Schedule ?? CoolingSchedule.Bezakova);
        Kernel = new JsvKernel(Block.Size).Name;
        Refuse.IfTooManyParticles(Bytes());
        UnitSeconds = graph.LastStage * StageSeconds();
    }

    private bool IsIdeal => Method == PermanentMethod.IdealSmc;

    private bool IsChain => Method == PermanentMethod.Annealing;

    private int Particles => (int)Recipe.Particles;

    public override double[] Run(int unit, IWorkContext context)
    {
        Answer answer = IsChain
            ? new AnnealingChain(graph, Particles, settings.Moves ?? graph.Size, key.Open(), context).Estimate(stages)
            : JasraWang.Estimate(graph, settings, IsIdeal, Particles, key.Open(), stages, context);
        return Outcome.Of(answer.Value, answer.Variance, answer.Freedom);
    }

    public override Answer Combine(IReadOnlyList<double[]> outcomes)
    {
        double[] only = outcomes[0];
        Answer answer = Answer.Estimate(
            Outcome.Number(only),
            variance: (double)Outcome.Number(only, 1),
            freedom: (double)Outcome.Number(only, 2)
        );
        if (answer.Value.IsZero)
        {
            return Answer.Within(
                MatrixBounds.Of(new Decomposition(Block.Matrix), name: null).Interval,
                "no sample ended on a perfect matching, so this is only Bethe's approximation, "
                    + $"within the proven bounds. {Advice}"
            );
        }

        double rounding = RoundingsPerRow * graph.Size * graph.LastStage * Answer.Epsilon;
        return answer with { Radius = answer.Value * rounding, Doubt = Doubt(answer) };
    }

    public override IReadOnlyList<SmcStage> Stages(IWorkContext context) => stages ?? [];

    private static CompletedGraph GraphOf(Matrix matrix, CoolingSchedule schedule)
    {
        CompletedGraph?[] bySchedule = Graphs.GetValue(matrix, _ =>
            new CompletedGraph?[Enum.GetValues<CoolingSchedule>().Length]
        );
        return bySchedule[(int)schedule] ??= new CompletedGraph(matrix, schedule);
    }

    private double Bytes()
    {
        double n = Block.Size;
        double ofParticles = IsChain ? 0 : (2 * n + ParticleBytes) * Particles;
        double ofStages = settings.KeepsStages ? sizeof(double) * n * n * graph.LastStage : 0;
        return ofParticles + ofStages;
    }

    private double StageSeconds()
    {
        int n = Block.Size;
        double operations = IsChain
            ? ChainPasses * (ChainSampleOperations + MoveOperations * (settings.Moves ?? n)) + n
            : ParticleOperations + n + MoveOperations * (settings.Moves ?? 1);
        double ideal = IsIdeal ? Cost.Published.IdealOperation * n * Math.ScaleB(1, n) : 0;
        return Cost.Published.Operation * operations * Particles + Cost.Published.HoleWeight * n * n + ideal;
    }

    private string? Doubt(Answer answer)
    {
        double toleratedBias = Math.Min(MostToleratedBias, Math.Sqrt(answer.Variance) / 2);
        double holes = graph.Size * graph.Size;
        double biasFromFitting = graph.LastStage * holes / Particles;
        if (Method == PermanentMethod.JasraWang && biasFromFitting > toleratedBias)
        {
            return $"JasraWang fits {holes} hole weights to its own {Particles} particles at each of "
                + $"{graph.LastStage} stages, which biases it low. {Advice}";
        }

        // Each of the n! permutations adds at most the last activity.
        bool countsZeros = !IsChain && settings.Estimate != 2 && graph.HasZeros;
        if (countsZeros && graph.Factor * graph.Weakest > answer.Value * toleratedBias)
        {
            return "the paper's first estimate counts each zero as 1/n!, "
                + $"which biases it high on this matrix. {Advice}";
        }

        bool chainIsShort = IsChain && Particles < FewestSamplesPerHole * holes;
        bool areTooFew = answer.Variance > MostBelievedVariance || chainIsShort;
        return areTooFew ? $"{Particles} particles are too few for {Method} on this matrix. {Advice}" : null;
    }
}
