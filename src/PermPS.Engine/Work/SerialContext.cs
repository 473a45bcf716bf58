namespace PermPS.Work;

/// <summary>
/// For methods that run as a step of something else: on the calling thread, under its watcher, and unseen.
/// </summary>
internal sealed class SerialContext : IWorkContext
{
    public static SerialContext Instance { get; } = new();

    public CancellationToken Cancellation => CancellationToken.None;

    public void Pulse() => Numerics.Pulse.Now();

    public void Begin(string activity, double done = 0) { }

    public void Advance(double share) { }

    public void ForEach(int count, Func<int, double> seconds, Action<int> body, double doneAfter = 1)
    {
        for (int item = 0; item < count; item++)
        {
            Pulse();
            body(item);
        }
    }
}
