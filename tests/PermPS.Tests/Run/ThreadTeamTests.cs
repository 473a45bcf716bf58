using PermPS.Run;

namespace PermPS.Tests;

public class ThreadTeamTests
{
    /// <summary>Only a failing test waits so long.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    [Fact]
    public void An_item_gets_the_thread_that_has_run_out_of_work()
    {
        var context = new WorkContext(new RunSetup { Threads = 2 });
        bool wasHelped = false;
        context.ForEach(
            2,
            _ => 1,
            item =>
            {
                if (item == 0)
                {
                    wasHelped = SpinWait.SpinUntil(() => ThreadsOfInnerCall(context) == 2, Patience);
                }
            }
        );

        Assert.True(wasHelped);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Calls_within_items_run_everything_once_on_no_more_threads_than_allowed(int threads)
    {
        const int Side = 7;
        var context = new WorkContext(new RunSetup { Threads = threads });
        int[] runs = new int[Side * Side];
        int[] companies = new int[runs.Length];
        int working = 0;
        for (int turn = 0; turn < 5; turn++)
        {
            context.ForEach(Side, _ => 1, outer => context.ForEach(Side, _ => 1, inner => Work(outer * Side + inner)));
            Assert.InRange(companies.Max(), 1, threads);
        }

        Assert.All(runs, count => Assert.Equal(5, count));

        void Work(int item)
        {
            companies[item] = Interlocked.Increment(ref working);
            Thread.Sleep(1);
            runs[item]++;
            Interlocked.Decrement(ref working);
        }
    }

    private static int ThreadsOfInnerCall(WorkContext context)
    {
        int[] threads = new int[8];
        context.ForEach(
            threads.Length,
            _ => 1,
            item =>
            {
                threads[item] = Environment.CurrentManagedThreadId;
                Thread.Sleep(1);
            }
        );
        return threads.Distinct().Count();
    }
}
