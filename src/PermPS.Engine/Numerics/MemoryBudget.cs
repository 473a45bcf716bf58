namespace PermPS.Numerics;

/// <summary>
/// The memory that a method may work in. It is the same on every machine with the usual room, so that a seed gives the
/// same plan there, and shrinks under a heap cap or a container's limit.
/// </summary>
internal static class MemoryBudget
{
    /// <summary>Leaves room for the rest of PowerShell on a small machine.</summary>
    private const double UsualBytes = 2e9;

    /// <summary>The other half is for the matrix, the session, and what the collector has yet to free.</summary>
    private const double ShareOfProcess = 0.5;

    /// <summary>The system's code for a lack of memory. It tells these refusals from others.</summary>
    public const int OutOfMemoryCode = unchecked((int)0x8007000E);

    /// <summary>All that this process may hold: its heap cap, its container's limit, or the machine's memory.</summary>
    public static double ProcessBytes { get; } = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>What all threads may work in together. It only limits how many run at once.</summary>
    public static double BytesOfAllThreads { get; } = ShareOfProcess * ProcessBytes;

    public static double Bytes { get; } = Math.Min(UsualBytes, BytesOfAllThreads);

    /// <summary>What a plan tells -Verbose.</summary>
    public static string Statement => $"The memory budget of a method is {Size(Bytes)}.";

    public static bool Fits(double bytes) => bytes <= Bytes;

    /// <summary>Refuses work that would outgrow the budget. Call it before anything of that size is made.</summary>
    /// <param name="what">The subject of the message, such as "This run".</param>
    /// <param name="advice">A whole sentence.</param>
    public static void Require(double bytes, string what, string advice)
    {
        if (!Fits(bytes))
        {
            throw Shortage($"{what} needs {Size(bytes)} of memory, past the limit of {Size(Bytes)}. {advice}");
        }
    }

    /// <summary>
    /// As <see cref="Require"/>, for a matrix or an output. Those steer no plan, so they may be as large as the process
    /// can hold.
    /// </summary>
    public static void RequireRoom(double bytes, string what, string advice)
    {
        if (!HasRoom(bytes))
        {
            string limit = $"{(bytes > ProcessBytes ? "" : "what is left of ")}this process's limit";
            throw Shortage($"{what} needs {Size(bytes)} of memory, past {limit} of {Size(ProcessBytes)}. {advice}");
        }
    }

    /// <summary>True when the process can hold so much more. Garbage is only collected where that decides.</summary>
    public static bool HasRoom(double bytes)
    {
        bool FitsBesideTheRest(bool collects) => bytes + GC.GetTotalMemory(collects) <= ProcessBytes;
        return bytes <= ProcessBytes && (FitsBesideTheRest(collects: false) || FitsBesideTheRest(collects: true));
    }

    /// <returns>Null when the work lacked memory, so that the caller can go on to another way.</returns>
    public static T? IfItFits<T>(Func<T?> work)
        where T : class
    {
        try
        {
            return work();
        }
        catch (Exception error) when (IsShortage(error))
        {
            return null;
        }
    }

    /// <summary>A refusal for lack of memory, after which another method may still succeed.</summary>
    public static RefusalException Shortage(string message) => new(message) { HResult = OutOfMemoryCode };

    /// <summary>True for such a refusal, and for an allocation that failed.</summary>
    public static bool IsShortage(Exception error) =>
        error is OutOfMemoryException or RefusalException { HResult: OutOfMemoryCode };

    public static string Size(double bytes) =>
        bytes switch
        {
            < 1e9 => FormattableString.Invariant($"{bytes / 1e6:0} MB"),
            < 1e15 => FormattableString.Invariant($"{bytes / 1e9:#,0.##} GB"),
            _ => "more than a million GB",
        };
}
