using PermPS.Formats;
using PermPS.Matrices;
using PermPS.Questions;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Cmdlets;

/// <summary>
/// Reads one tiny table and counts another on spare cores, while PowerShell finishes the import. Some generic code
/// cannot be compiled ahead, and compiling it is most of the wait for a first answer.
/// </summary>
internal static class WarmUp
{
    private const int Size = 3;

    private static readonly Lazy<Task> Once = new(() => Task.WhenAll(OnOwnThread(Read), OnOwnThread(Count)));

    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
        {
            _ = Once.Value;
        }
    }

    private static Task OnOwnThread(Action work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private static void Read() =>
        MatrixFile.Read("Name,a,b\nr,x,\ns,x,x\n"u8.ToArray(), ".csv", new ReadOptions { Warning = _ => { } });

    private static void Count() =>
        Solver.Solve(Families.Derangements(Size), new PermanentOptions(), new RunSetup { Threads = 1 });
}
