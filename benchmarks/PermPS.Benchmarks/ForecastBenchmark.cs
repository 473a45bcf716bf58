using PermPS.Kernels;
using PermPS.Matrices;
using PermPS.Methods.Guided;
using PermPS.Methods.Rejection;
using PermPS.Numerics;
using PermPS.Plan;
using PermPS.Reduce;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Benchmarks;

/// <summary>Measures the rates of the cost model: the time that work takes on one thread, over its forecast.</summary>
internal static class ForecastBenchmark
{
    private const int Turns = 3;

    private static readonly WorkContext Context = new(new RunSetup { Threads = 1 });

    public static void Run()
    {
        var table = new Table("Case", "Forecast, ms", "Took / forecast");
        foreach ((string name, (double forecast, Action work)) in Cases())
        {
            Clock.WarmUp(work);
            double seconds = Enumerable.Range(0, Turns).Min(_ => Clock.Seconds(work));
            table.Row(name, 1000 * forecast, seconds / forecast);
        }
    }

    private static IEnumerable<(string Name, (double Forecast, Action Work))> Cases()
    {
        Matrix real = Engine.Random(24, 24, random => new Entry(random.NextDouble()));
        Matrix complex = Engine.Random(24, 24, random => new Entry(random.NextDouble(), random.NextDouble()));
        Matrix integers = Engine.Random(24, 24, random => new Entry(random.Next(1, 9)));
        Matrix dense = Families.Random(50, 50, 1250, 1);
        Matrix sparse = Families.Regular(1000, 3, 1);
        Matrix small = Families.Random(12, 12, 100, 1);
        yield return ("Glynn, real", Quoted("Glynn", real));
        yield return ("Glynn, complex", Quoted("Glynn", complex));
        yield return ("Glynn, integers", Quoted("ModularGlynn", integers));
        yield return ("Glynn, probabilities", Shares("Glynn", real));
        yield return ("ZeroTerms, half full", Quoted("ZeroTerms", Families.Random(30, 30, 450, 1)));
        yield return ("ZeroTerms, sparse", Quoted("ZeroTerms", Families.Random(34, 34, 230, 1)));
        yield return ("Nested", Recognised("Nested", StructuredCases.Staircase(3000, 3000, lead: 500)));
        yield return ("Nearly full, a ring", Recognised("NearlyFull", StructuredCases.Menage(300)));
        yield return ("Nearly full, households", Recognised("NearlyFull", StructuredCases.Households(2000)));
        yield return ("Planar, integers", Recognised("ModularPlanar", StructuredCases.Board(64)));
        yield return ("Planar, real", Recognised("Planar", StructuredCases.Board(64)));
        yield return ("Row by row, integers", Attempted(Engine.Band(40, 8)));
        yield return ("Row by row, long integers", Attempted(Engine.Band(300, 6)));
        yield return ("Row by row, real", Attempted(Engine.Band(40, 8, 0.3)));
        Matrix rota = LimitsBenchmark.Limited(Families.Random(8, 30, 190, 1), new Limit(3, 4), Limit.One);
        yield return ("Row by row, under rules", Attempted(rota));
        yield return ("AdaptiveSmc", Planned(PermanentMethod.AdaptiveSmc, dense, 5000));
        yield return ("Guided", Planned(PermanentMethod.Guided, dense, 2000));
        yield return ("Swarm", Planned(PermanentMethod.Guided, LimitsBenchmark.Shifts(), 500));
        yield return ("Guided, pair by pair", Planned(PermanentMethod.Guided, sparse, 200));
        yield return ("Guided, its pilot", Counted(new LegEstimator(TaskOf(dense).As<PlainBlock>().Block), 2000));
        yield return (
            "Guided, its pilot pair by pair",
            Counted(new PairEstimator(TaskOf(sparse).As<PlainBlock>().Block, 40), 100)
        );
        yield return ("Rejection", Planned(PermanentMethod.Rejection, dense, 50_000));
        yield return (
            "Rejection, its bound",
            Bounded(TaskOf(Families.Random(300, 300, 45_000, 1)).As<PlainBlock>().Block)
        );
        yield return ("FrontierSmc", Planned(PermanentMethod.FrontierSmc, Families.Grid(24, 24), 200));
        yield return ("Gurvits", Planned(PermanentMethod.Gurvits, complex, 50_000));
        yield return ("JasraWang", Planned(PermanentMethod.JasraWang, small, 5000));
        yield return ("IdealSmc", Planned(PermanentMethod.IdealSmc, small, 5000));
        yield return ("Annealing", Planned(PermanentMethod.Annealing, small, 1000));
    }

    private static BlockTask TaskOf(Matrix matrix, PermanentOptions? options = null) =>
        new Problem(matrix, options ?? new PermanentOptions(), Processor.Best).TaskOf(0);

    private static ExactMethod Exact(string name) => (ExactMethod)MethodList.StoredAs(name);

    private static (double, Action) Quoted(string method, Matrix matrix) =>
        Units(Exact(method).Quote(TaskOf(matrix))!.Take());

    private static (double, Action) Recognised(string method, Matrix matrix) =>
        Units(Exact(method).Recognise(TaskOf(matrix), Context)!.Take());

    private static (double, Action) Planned(PermanentMethod method, Matrix matrix, int particles)
    {
        BlockTask task = TaskOf(matrix, new PermanentOptions { Method = method, Particles = particles });
        return Units(MethodList.ChosenBy(method, task.Block)!.Plan(task, task.Options.Horizon, Context));
    }

    /// <summary>A pilot's forecast comes from the operations that its particles have counted.</summary>
    private static (double, Action) Counted(Estimator estimator, int particles)
    {
        Sample Draw() => estimator.Draw(particles, StreamKey.FromSeed(1), Context);
        return (Draw().Seconds, () => Draw());
    }

    private static (double, Action) Bounded(PlainBlock block) =>
        (Cost.Rejection.ScalingVisit * new NestedBound(block.Scaled).Work, () => _ = new NestedBound(block.Scaled));

    /// <summary>A limit on the states makes the attempt run at once, and count the moves that really occur.</summary>
    private static (double, Action) Attempted(Matrix matrix)
    {
        BlockTask task = TaskOf(matrix);
        var allowance = new Allowance(seconds: 10, states: int.MaxValue);
        var method = (ExactMethod)MethodList.StoredAs("RowByRow", task.Block);
        BlockPlan plan = method.Build(task, method.Attempt(task, allowance, Context)!.Recipe, Context);
        return (allowance.Spent, () => plan.Run(0, Context));
    }

    private static (double, Action) Shares(string method, Matrix matrix)
    {
        var request = new DistributionRequest(TaskOf(matrix).As<PlainBlock>().Block, Draws: 0, (_, _) =>
            throw new NotSupportedException()
        );
        Quote<IAssignmentDistribution> offer = Exact(method).QuoteDistribution(request, Context)!;
        return (offer.Seconds, () => offer.Take().AddMarginals(new double[matrix.NonZeroCount], 1));
    }

    private static (double, Action) Units(BlockPlan plan) =>
        (plan.Seconds, () => Context.ForEach(plan.Recipe.Units, _ => 0, unit => plan.Run(unit, Context)));
}
