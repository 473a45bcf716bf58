using PermPS.Combine;
using PermPS.Kernels;
using PermPS.Matrices;
using PermPS.Plan;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Tests;

public class ConclusionTests
{
    [Theory]
    [InlineData(0.5, false)]
    [InlineData(1e-4, true)]
    [InlineData(null, true)]
    public void Running_out_of_time_is_a_warning_unless_the_wanted_error_was_reached(double? wanted, bool warns)
    {
        var options = new PermanentOptions
        {
            Method = PermanentMethod.AdaptiveSmc,
            Particles = 2000,
            RelativeError = wanted,
        };
        var context = new WorkContext(new RunSetup { Threads = 1 });
        Job job = Job.Plan(new Problem(Families.Menage(20), options, Processor.Best), context, new Listener());
        LocalRunner.Instance.Run(job, job.Units()[..^1], context);

        PermanentResult result = Conclusion.Of(new Tally(job), timedOut: true, TimeSpan.Zero);

        Assert.True(result is { TimedOut: true, IsReliable: true });
        Assert.Equal(warns ? ["Time ran out"] : [], result.Warnings.Select(warning => warning[..12]));
    }
}
