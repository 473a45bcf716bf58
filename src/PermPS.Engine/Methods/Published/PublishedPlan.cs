using System.Runtime.CompilerServices;
using PermPS.Kernels;
using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Methods.Published;

/// <summary>One run of a method from the paper, on the whole matrix. Its particles interact, so it is a single work unit.</summary>
internal sealed class PublishedPlan : BlockPlan
{
    private const string Advice = "Use -Method AdaptiveSmc";

    /// <summary>Repeated runs on one matrix share its graph, and with it the ideal weights.</summary>
    private static readonly ConditionalWeakTable<Matrix, CompletedGraph?[]> Graphs = [];

    private readonly CompletedGraph graph;
    private readonly SmcSettings settings;
    private readonly StreamKey key;
    private readonly List<SmcStage>? stages;

    public PublishedPlan(Block block, Recipe recipe, SmcSettings settings, StreamKey key, bool keepsStages)
        : base(block, recipe)
    {
        int n = block.Size,
            largest = Method == PermanentMethod.IdealSmc ? IdealWeights.LargestSize : CompletedGraph.LargestSize;
        if (n > largest)
        {
            throw new RefusalException(
                $"{Method} takes up to {largest} rows, and this matrix has {n}. Leave out -Method."
            );
        }

        CoolingSchedule schedule = settings.Schedule ?? CoolingSchedule.Bezakova;
        graph = Graphs.GetValue(block.Matrix, _ => new CompletedGraph?[2])[(int)schedule] ??= new CompletedGraph(
            block.Matrix,
            schedule
        );
        (this.settings, this.key, stages) = (settings, key, keepsStages ? [] : null);
        Kernel = new JsvKernel(n).Name;

        bool chain = Method == PermanentMethod.Annealing;
        RefusalException.CheckParticleMemory(
            (chain ? 0 : (2.0 * n + 64) * Particles) + (keepsStages ? 8.0 * n * n * graph.LastStage : 0)
        );
        double perParticle = chain
            ? 2.1 * (30 + 20.0 * (settings.Moves ?? n)) + n
            : 20 + n + 20.0 * (settings.Moves ?? 1);
        UnitSeconds =
            graph.LastStage
            * (
                1e-9 * perParticle * Particles
                + 5e-8 * n * n
                + (Method == PermanentMethod.IdealSmc ? IdealWeights.Seconds(n) : 0)
            );
    }

    public override double[] Run(int unit, IWorkContext context)
    {
        Answer answer =
            Method == PermanentMethod.Annealing
                ? new AnnealingChain(graph, (int)Particles, settings.Moves ?? graph.Size, key.Open(), context).Estimate(
                    stages
                )
                : JasraWang.Estimate(
                    graph,
                    settings,
                    Method == PermanentMethod.IdealSmc,
                    (int)Particles,
                    key.Open(),
                    stages,
                    context
                );
        return Outcome.Of(answer.Value, answer.Variance, answer.Freedom);
    }

    public override Answer Combine(IReadOnlyList<double[]> outcomes)
    {
        Answer answer = Answer.Estimate(
            Outcome.Number(outcomes[0]),
            (double)Outcome.Number(outcomes[0], 1),
            (double)Outcome.Number(outcomes[0], 2)
        );
        return answer.Value.IsZero
            ? Answer.Within(
                new PermanentBound(Block.Matrix, new RunContext { Threads = 1 }).Interval,
                $"no sample ended on a perfect matching, so this is only the middle of the proven bounds. {Advice}"
            )
            : answer with
            {
                Radius = answer.Value * (64.0 * graph.Size * graph.LastStage * Answer.Epsilon),
                Doubt = Doubt(answer),
            };
    }

    public override IReadOnlyList<SmcStage> Stages(IWorkContext context) => stages ?? [];

    /// <summary>A known bias counts once it reaches half a standard error, or a tenth of the value.</summary>
    private string? Doubt(Answer answer)
    {
        double tolerated = Math.Min(0.1, Math.Sqrt(answer.Variance) / 2),
            holes = graph.Size * graph.Size;
        if (Method == PermanentMethod.JasraWang && graph.LastStage * holes / Particles > tolerated)
        {
            return $"JasraWang fits {holes} hole weights to its own {Particles} particles at each of {graph.LastStage} stages, which biases it low. {Advice}";
        }

        // Each of the n! permutations adds at most the last activity.
        if (
            Method != PermanentMethod.Annealing
            && settings.Estimate != 2
            && graph.HasZeros
            && graph.Factor * graph.Weakest > answer.Value * tolerated
        )
        {
            return $"the paper's first estimate counts each zero as 1/n!, which biases it high on this matrix. {Advice}";
        }

        return answer.Variance > 0.1 || (Method == PermanentMethod.Annealing && Particles < 20 * holes)
            ? $"{Particles} particles are too few for {Method} on this matrix. {Advice}"
            : null;
    }
}
