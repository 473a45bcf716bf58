namespace PermPS.Run;

/// <summary>
/// Notes what is going on, from any thread, and tells a listener now and then, on the thread that made it.
/// </summary>
internal sealed class ProgressMeter(Action<string, double>? listener)
{
    /// <summary>Often enough to look alive. PowerShell is slow to draw progress, so no more often.</summary>
    public const int ReportMilliseconds = 200;

    private readonly int owner = Environment.CurrentManagedThreadId;

    /// <summary>A quick run shows no progress at all.</summary>
    private long nextReport = Environment.TickCount64 + 2 * ReportMilliseconds;

    private string activity = "Preparing";

    /// <summary>The share of the current activity that is done.</summary>
    public double Done { get; set; }

    /// <summary>True while several items are under way. They are counted then, and their own reports ignored.</summary>
    public bool CountsItems { get; set; }

    public void Begin(string activity, double done)
    {
        if (!CountsItems)
        {
            this.activity = activity;
            Done = done;
        }
    }

    public void Advance(double share) => Begin(activity, share);

    public void ReportIfDue()
    {
        if (
            listener is not null
            && Environment.TickCount64 >= nextReport
            && Environment.CurrentManagedThreadId == owner
        )
        {
            nextReport = Environment.TickCount64 + ReportMilliseconds;
            listener(activity, Math.Clamp(Done, 0, 1));
        }
    }
}
