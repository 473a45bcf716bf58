using PermPS.Kernels;
using PermPS.Work;

namespace PermPS.Run;

/// <summary>
/// What a caller decides about where a question is worked on, and who watches.
/// None of it changes the bits of a result that is allowed to finish.
/// </summary>
internal sealed record RunSetup
{
    public int Threads { get; init; } = Environment.ProcessorCount;

    public InstructionSet InstructionSet { get; init; } = Processor.Best;

    public CancellationToken Cancellation { get; init; }

    /// <summary>Told what is going on and the share of it that is done, on the thread that asks the question.</summary>
    public Action<string, double>? Progress { get; init; }

    public Listener Listener { get; init; }

    public IUnitRunner Runner { get; init; } = LocalRunner.Instance;

    public Checkpoint? Checkpoint { get; init; }

    /// <summary>For a whole run within one item of a batch: one thread, and no listener of its own.</summary>
    public RunSetup Within(IWorkContext batch) =>
        new()
        {
            Threads = 1,
            InstructionSet = InstructionSet,
            Cancellation = Cancellation,
            Progress = (_, _) => batch.Pulse(),
        };
}
