using PermPS.Numerics;
using PermPS.Plan;
using PermPS.Reduce;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Tests;

/// <summary>What happens under a real heap cap is in Memory.Tests.ps1.</summary>
public class MemoryTests
{
    [Fact]
    public void A_refusal_names_the_need_and_the_limit()
    {
        MemoryBudget.Require(MemoryBudget.Bytes, "It", "Do less.");
        var refusal = Assert.Throws<RefusalException>(() => MemoryBudget.Require(7.5e9, "It", "Do less."));
        Assert.Matches(@"^It needs 7\.5 GB of memory, past the limit of [\d.]+ [MG]B\. Do less\.$", refusal.Message);
        Assert.True(MemoryBudget.IsShortage(refusal));
        Assert.False(MemoryBudget.IsShortage(new RefusalException("No.")));
    }

    [Fact]
    public void Auto_goes_on_to_the_next_method_when_an_attempt_runs_out_of_memory()
    {
        Matrix matrix = Make.Array(150, 150, (i, j) => Math.Abs(i - j) <= 2 ? 1 + (i + 3 * j) % 5 : 0).ToMatrix();
        var problem = new Problem(matrix, new PermanentOptions { Seed = 1 }, Kernels.Processor.Best);
        var context = new WorkContext(new RunSetup { Threads = 1 });
        Assert.Equal("IntegerRowByRow", Job.Plan(problem, context, default).Plans[0].Recipe.Algorithm);

        var failing = new FailingContext(context, failsUntil: "Running pilots");
        Assert.True(Job.Plan(problem, failing, default).Plans[0].IsSample);
    }

    [Fact]
    public void A_contest_goes_on_without_a_pilot_that_runs_out_of_memory()
    {
        var problem = new Problem(Make.Random(40, 40, 0.3, seed: 1).ToMatrix(), new(), Kernels.Processor.Best);
        EstimatingMethod guided = MethodList.ChosenBy(PermanentMethod.Guided);
        var context = new WorkContext(new RunSetup { Threads = 1 });
        List<IContender> Run(params EstimatingMethod[] methods) =>
            Contest.Run(problem.TaskOf(0), methods, variance: 1e-3, horizon: 1, context);

        Assert.StartsWith("Guided", Assert.Single(Run(new Greedy(), guided)).ToString());
        Assert.Contains("past the limit", Assert.Throws<RefusalException>(() => Run(new Greedy())).Message);
    }

    [Fact]
    public void Units_that_do_not_fit_side_by_side_take_turns()
    {
        var gate = new MemoryGate(capacity: 100);
        var context = new WorkContext(new RunSetup { Threads = 4 });
        int inside = 0;
        int[] company = new int[12];
        context.ForEach(company.Length, _ => 1, unit => company[unit] = gate.Pass(60 + 10 * unit, context, Visit));
        Assert.All(company, count => Assert.Equal(1, count));

        int Visit()
        {
            int count = Interlocked.Increment(ref inside);
            Thread.Sleep(2);
            Interlocked.Decrement(ref inside);
            return count;
        }
    }

    /// <summary>Every pulse fails as an allocation would, until an activity begins.</summary>
    private sealed class FailingContext(IWorkContext inner, string failsUntil) : IWorkContext
    {
        private bool fails = true;

        public CancellationToken Cancellation => inner.Cancellation;

        public void Pulse()
        {
            if (fails)
            {
                throw new InsufficientMemoryException();
            }
        }

        public void Begin(string activity, double done = 0) => fails &= activity != failsUntil;

        public void Advance(double share) { }

        public void ForEach(int count, Func<int, double> seconds, Action<int> body, double doneAfter = 1) =>
            inner.ForEach(count, seconds, body, doneAfter);
    }

    private sealed class Greedy : EstimatingMethod<Block>
    {
        public override string Name => "Greedy";

        public override Gives Gives => Gives.Value;

        public override PermanentMethod Choice => PermanentMethod.Auto;

        public override PilotRound Round => PilotRound.First;

        public override IContender Enter(BlockTask<Block> task, Standings standings, IWorkContext context)
        {
            MemoryBudget.Require(1e12, "It", "Do less.");
            return null;
        }

        public override void Check(Matrix matrix, PermanentOptions options) { }

        public override BlockPlan Plan(BlockTask<Block> task, double horizon, IWorkContext context) => null;

        public override BlockPlan Build(BlockTask<Block> task, Recipe recipe, IWorkContext context) => null;

        protected override bool AcceptsEntries(Block block) => true;
    }
}
