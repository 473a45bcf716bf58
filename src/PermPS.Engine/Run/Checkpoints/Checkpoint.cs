using PermPS.Formats;
using PermPS.Numerics;
using PermPS.Plan;
using PermPS.Work;

namespace PermPS.Run;

/// <summary>A folder with the plan of one problem and a file for each finished unit. Several processes may fill it at once.</summary>
/// <param name="seedIsGiven">False takes the folder's seed.</param>
internal sealed class Checkpoint(string folder, bool seedIsGiven)
{
    private string PlanPath => Path.Combine(folder, "permps-plan.json");

    /// <summary>The job with all that the folder holds for it. Its further units are stored as they finish.</summary>
    /// <param name="plan">Plans the problem, if the folder has no plan.</param>
    public Job Open(Matrix matrix, PermanentOptions options, RunContext context, Func<Problem, Job> plan)
    {
        if (File.Exists(folder))
        {
            throw new RefusalException($"A checkpoint is a folder, but '{folder}' is a file.");
        }

        string fingerprint = Fingerprint.Of(matrix, options);
        bool hadPlan = File.Exists(PlanPath);
        StoredPlan? stored = hadPlan ? Reading(() => StoredFile.Read<StoredPlan>(PlanPath)) : null;
        List<(string Path, StoredUnit? Unit)> files = Reading(() =>
            Directory.Exists(folder)
                ? Directory
                    .GetFiles(folder, "permps-unit-*.json")
                    .Select(path =>
                    {
                        context.Pulse();
                        return (path, StoredFile.Read<StoredUnit>(path));
                    })
                    .ToList()
                : []
        );
        StoredUnit? witness = files.Select(file => file.Unit).FirstOrDefault(unit => unit is not null);
        long seed = Admit(
            stored?.Problem ?? witness?.Problem,
            stored?.Seed ?? witness?.Seed,
            stored?.About,
            fingerprint,
            options
        );

        var problem = new Problem(matrix, options with { Seed = seed });
        Job job;
        if (stored is not null)
        {
            job = Rebuild(problem, stored.Blocks, context);
        }
        else
        {
            Warn(context, hadPlan ? 1 : 0, $"The plan in '{folder}' is damaged, so it is made again.");
            job = plan(problem);
            if (
                !TryPublish(
                    new StoredPlan(fingerprint, Fingerprint.Describe(matrix, options), seed, Recipes(job)),
                    replace: hadPlan
                )
            )
            {
                return Open(matrix, options, context, plan);
            }
        }

        Load(job, files, fingerprint, context);
        job.Finished = (unit, outcome) =>
            Storing(() =>
                StoredFile.Write(
                    Path.Combine(folder, $"permps-unit-{unit.Block}-{unit.Number}.json"),
                    new StoredUnit(fingerprint, seed, unit.Block, unit.Number, job.Plans[unit.Block]!.Recipe, outcome),
                    replace: true
                )
            );
        return job;
    }

    public static Dictionary<int, Recipe> Recipes(Job job) =>
        Enumerable
            .Range(0, job.Plans.Count)
            .Where(b => job.Plans[b] is not (null or SingleEntryPlan))
            .ToDictionary(b => b, b => job.Plans[b]!.Recipe);

    public static Job Rebuild(Problem problem, Dictionary<int, Recipe> recipes, RunContext context) =>
        new(
            problem,
            [
                .. problem.Blocks.Select(
                    (block, b) =>
                        recipes.TryGetValue(b, out Recipe? recipe) ? problem.Build(b, recipe, context)
                        : block.Size == 1 ? new SingleEntryPlan(block)
                        : null
                ),
            ]
        );

    private static void Warn(RunContext context, int count, string warning)
    {
        if (count > 0)
        {
            context.Warning?.Invoke(warning);
        }
    }

    /// <returns>The seed to run with.</returns>
    private long Admit(
        string? storedProblem,
        long? storedSeed,
        string? about,
        string fingerprint,
        PermanentOptions options
    ) =>
        storedProblem is not null && storedProblem != fingerprint
            ? throw new RefusalException(
                $"The checkpoint '{folder}' belongs to another matrix or other options{(about is null ? "" : $" ({about})")}. It is left as it is. Use another folder."
            )
        : seedIsGiven && storedSeed is not null && storedSeed != options.Seed
            ? throw new RefusalException(
                $"The checkpoint '{folder}' was started with the seed {storedSeed}. It is left as it is. Leave out -Seed, or use another folder."
            )
        : storedSeed ?? options.Seed;

    /// <returns>False when another process was first.</returns>
    private bool TryPublish(StoredPlan plan, bool replace)
    {
        try
        {
            Storing(() =>
            {
                Directory.CreateDirectory(folder);
                StoredFile.Write(PlanPath, plan, replace);
            });
            return true;
        }
        catch (IOException) when (!replace && File.Exists(PlanPath))
        {
            return false;
        }
    }

    private void Load(Job job, List<(string Path, StoredUnit? Unit)> files, string fingerprint, RunContext context)
    {
        List<string> damaged = [];
        foreach ((string path, StoredUnit? unit) in files)
        {
            if (
                unit is not null
                && (unit.Problem, unit.Seed) == (fingerprint, job.Problem.Options.Seed)
                && job.Plans.ElementAtOrDefault(unit.Block)?.Recipe.SameWork(unit.Recipe) == true
            )
            {
                job.Finish(new WorkUnit(unit.Block, unit.Unit), unit.Outcome);
            }
            else
            {
                damaged.Add(Path.GetFileName(path));
            }
        }

        Warn(
            context,
            damaged.Count,
            $"{damaged.Count} damaged unit file(s) in '{folder}' will be computed again: {string.Join(", ", damaged.Take(3))}{(damaged.Count > 3 ? ", ..." : "")}"
        );
        context.Verbose?.Invoke(
            $"The checkpoint holds {files.Count - damaged.Count} finished work units of {job.Wanted.Sum()}."
        );

        // A killed process can leave a file unfinished. A recent one may belong to a process that still runs.
        foreach (
            FileInfo left in new DirectoryInfo(folder)
                .GetFiles($"*{AtomicFile.Unfinished}")
                .Where(file => file.LastWriteTimeUtc < DateTime.UtcNow.AddHours(-1))
        )
        {
            Storing(left.Delete);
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
            throw new IOException(
                $"The checkpoint '{folder}' cannot be written. What it holds is kept: make room or mend its rights, and run the same command again. {error.Message}",
                error
            );
        }
    }
}
