namespace PermPS.Work;

/// <summary>
/// All that a method gets of the run around it: the means to report progress, to stop and to work in parallel.
/// None of it changes the bits of a result that is allowed to finish.
/// </summary>
internal interface IWorkContext
{
    /// <summary>Signals Ctrl+C alone, for work that must finish even when time has run out.</summary>
    CancellationToken Cancellation { get; }

    /// <summary>Long computations call this every few milliseconds, to be stopped and to let progress out.</summary>
    /// <exception cref="TimeoutException">The time limit has passed.</exception>
    void Pulse();

    /// <summary>Names what is going on from now.</summary>
    void Begin(string activity, double done = 0);

    /// <summary>Sets the share of the current activity that is done.</summary>
    void Advance(double share);

    /// <summary>Runs items in any order, on as many threads as are free.</summary>
    /// <param name="seconds">The forecast for an item.</param>
    /// <param name="doneAfter">The share of the current activity that is done once they all are.</param>
    void ForEach(int count, Func<int, double> seconds, Action<int> body, double doneAfter = 1);
}
