using PermPS.Numerics;
using PermPS.Plan;
using PermPS.Work;

namespace PermPS.Run;

/// <summary>
/// Resumes a problem from a folder with its plan and its finished units. Several processes may fill it at once.
/// </summary>
/// <param name="seedIsGiven">False takes the folder's seed.</param>
internal sealed class Checkpoint(string path, bool seedIsGiven)
{
    /// <summary>A warning names so many files at most.</summary>
    private const int MostNamed = 3;

    private readonly CheckpointFolder folder = new(path);

    /// <summary>The job with all that the folder holds for it. Its further units are stored as they finish.</summary>
    public Job Open(Matrix matrix, PermanentOptions options, RunSetup setup, IWorkContext context)
    {
        string fingerprint = Fingerprint.Of(matrix, options);
        bool hadPlan = folder.HasPlan();
        StoredPlan? stored = hadPlan ? folder.ReadPlan() : null;
        List<UnitFile> files = folder.ReadUnits(context);

        // Each unit names its problem and seed too, so it can stand in for a damaged plan.
        StoredUnit? anyUnit = files.Select(file => file.Unit).FirstOrDefault(unit => unit is not null);
        RefuseOtherProblem(stored?.Problem ?? anyUnit?.Problem, stored?.About, fingerprint);
        long seed = SeedToUse(stored?.Seed ?? anyUnit?.Seed, options.Seed);
        var problem = new Problem(matrix, options with { Seed = seed }, setup.InstructionSet);
        if (hadPlan && stored is null)
        {
            setup.Listener.Warning?.Invoke($"The plan in '{path}' is damaged, so it is made again.");
        }

        Job job = stored is null
            ? Job.Plan(problem, context, setup.Listener)
            : Job.Rebuild(problem, stored.Blocks, context);
        if (stored is null)
        {
            var plan = new StoredPlan(fingerprint, Fingerprint.Describe(matrix, options), seed, job.Recipes());
            bool anotherWasFirst = !folder.TryPublish(plan, replace: hadPlan);
            if (anotherWasFirst)
            {
                return Open(matrix, options, setup, context);
            }
        }

        Load(job, files, fingerprint, setup.Listener);
        folder.RemoveLeftovers();
        job.Finished = (unit, outcome) =>
            folder.Write(new StoredUnit(fingerprint, seed, unit.Block, unit.Number, job.PlanOf(unit).Recipe, outcome));
        return job;
    }

    private static bool BelongsTo(Job job, string fingerprint, StoredUnit unit) =>
        unit.Problem == fingerprint
        && unit.Seed == job.Problem.Options.Seed
        && job.Plans.ElementAtOrDefault(unit.Block) is { } plan
        && plan.Recipe.SameWork(unit.Recipe);

    private void RefuseOtherProblem(string? storedFingerprint, string? about, string fingerprint)
    {
        if (storedFingerprint is not null && storedFingerprint != fingerprint)
        {
            string detail = about is null ? "" : $" ({about})";
            throw new RefusalException(
                $"The checkpoint '{path}' belongs to another matrix or other options{detail}. "
                    + "It is left as it is. Use another folder."
            );
        }
    }

    private long SeedToUse(long? storedSeed, long ownSeed)
    {
        if (seedIsGiven && storedSeed is not null && storedSeed != ownSeed)
        {
            throw new RefusalException(
                $"The checkpoint '{path}' was started with the seed {storedSeed}. "
                    + "It is left as it is. Leave out -Seed, or use another folder."
            );
        }

        return storedSeed ?? ownSeed;
    }

    private void Load(Job job, List<UnitFile> files, string fingerprint, Listener listener)
    {
        List<string> damaged = [];
        foreach ((string name, StoredUnit? unit) in files)
        {
            if (unit is not null && BelongsTo(job, fingerprint, unit))
            {
                job.Finish(new WorkUnit(unit.Block, unit.Unit), unit.Outcome);
            }
            else
            {
                damaged.Add(name);
            }
        }

        if (damaged.Count > 0)
        {
            string names = Wording.Some(damaged, MostNamed);
            listener.Warning?.Invoke(
                $"{damaged.Count} damaged unit file(s) in '{path}' will be computed again: {names}"
            );
        }

        listener.Verbose?.Invoke(
            $"The checkpoint holds {files.Count - damaged.Count} finished work units of {job.Wanted.Sum()}."
        );
    }
}
