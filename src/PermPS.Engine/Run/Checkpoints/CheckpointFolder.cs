using PermPS.Formats;
using PermPS.Numerics;
using PermPS.Work;

namespace PermPS.Run;

/// <param name="Unit">Null when the file is damaged.</param>
internal readonly record struct UnitFile(string Name, StoredUnit? Unit);

/// <summary>The files of a checkpoint, with errors that tell a user what to do.</summary>
internal sealed class CheckpointFolder(string folder)
{
    /// <summary>
    /// A killed process can leave a file unfinished. A younger one may belong to a process that still runs.
    /// </summary>
    private static readonly TimeSpan AgeOfLeftovers = TimeSpan.FromHours(1);

    private string PlanPath => Path.Combine(folder, "permps-plan.json");

    public bool HasPlan() =>
        File.Exists(folder)
            ? throw new RefusalException($"A checkpoint is a folder, but '{folder}' is a file.")
            : File.Exists(PlanPath);

    /// <returns>Null when the file is damaged.</returns>
    public StoredPlan? ReadPlan() => Reading(() => StoredFile.Read<StoredPlan>(PlanPath));

    public List<UnitFile> ReadUnits(IWorkContext context)
    {
        string[] paths = Reading(() =>
            Directory.Exists(folder) ? Directory.GetFiles(folder, "permps-unit-*.json") : []
        );
        List<UnitFile> files = [];
        foreach (string path in paths)
        {
            context.Pulse();
            files.Add(new UnitFile(Path.GetFileName(path), Reading(() => StoredFile.Read<StoredUnit>(path))));
        }

        return files;
    }

    /// <returns>False when another process was first.</returns>
    public bool TryPublish(StoredPlan plan, bool replace)
    {
        try
        {
            Storing(() => Directory.CreateDirectory(folder));
            Storing(() => StoredFile.Write(PlanPath, plan, replace));
            return true;
        }
        catch (IOException) when (!replace && File.Exists(PlanPath))
        {
            return false;
        }
    }

    public void Write(StoredUnit unit)
    {
        string path = Path.Combine(folder, $"permps-unit-{unit.Block}-{unit.Unit}.json");
        Storing(() => StoredFile.Write(path, unit, replace: true));
    }

    public void RemoveLeftovers()
    {
        foreach (FileInfo file in new DirectoryInfo(folder).GetFiles($"*{AtomicFile.Unfinished}"))
        {
            if (file.LastWriteTimeUtc < DateTime.UtcNow - AgeOfLeftovers)
            {
                Storing(file.Delete);
            }
        }
    }

    private T Reading<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new RefusalException($"The checkpoint '{folder}' cannot be read: {error.Message}");
        }
    }

    private void Storing(Action write)
    {
        try
        {
            write();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            const string Advice = "What it holds is kept: make room or mend its rights, and run the same command again";
            throw new IOException($"The checkpoint '{folder}' cannot be written. {Advice}. {error.Message}", error);
        }
    }
}
