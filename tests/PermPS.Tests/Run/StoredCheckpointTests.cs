using System.Reflection;
using System.Text.Json.Nodes;
using PermPS.Plan;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Tests;

/// <summary>
/// Each folder in tests/stored/checkpoint-1 holds a plan and some of its units, as a release wrote them. They must
/// never be written again. To add one, state its question in <see cref="StoredCheckpointSamples"/>, solve that with
/// a checkpoint, and keep the plan and a few units.
/// </summary>
public sealed class StoredCheckpointTests : IDisposable
{
    private const string PlanFile = "permps-plan.json";
    private const string UnitFiles = "permps-unit-*.json";

    /// <summary>An interval that spans more, as a logarithm, would cover the truth with wrong units too.</summary>
    private const double WidestInterval = 1;

    /// <summary>
    /// The paper's methods are biased, and then say that they are not reliable. This bounds that bias, as a
    /// logarithm, for the stored questions.
    /// </summary>
    private const double MostBias = 0.05;

    /// <summary>The error of a truth's logarithm.</summary>
    private const double Rounding = 1e-9;

    private static readonly string Stored = Path.Combine(
        AppContext.BaseDirectory,
        "../../../../tests/stored/checkpoint-1"
    );

    /// <summary>Folders that <see cref="ZeroTermsTests"/> finishes.</summary>
    private static readonly string[] TestedElsewhere = ["zeros-square", "zeros-wide"];

    /// <summary>These runs are one unit, so a checkpoint holds all of one or only its plan.</summary>
    private static readonly string[] SingleRuns = ["jasra-wang", "ideal", "annealing"];

    private readonly Scratch scratch = new();
    private readonly List<string> warnings = [];
    private readonly RecordingRunner runner = new();

    public static TheoryData<string> PartlyFinished => [.. StoredCheckpointSamples.ByFolder.Keys.Except(SingleRuns)];

    public static TheoryData<string> OfOneUnit => [.. SingleRuns];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(PartlyFinished))]
    public void A_stored_checkpoint_is_finished_with_its_units(string folder)
    {
        Copy(folder, PlanFile);
        string[] storedUnits = Copy(folder, UnitFiles);

        Finish(folder);

        Assert.NotEmpty(storedUnits);
        Assert.NotEmpty(runner.Files);
        Assert.Empty(runner.Files.Intersect(storedUnits));
        Assert.Equal(storedUnits.Concat(runner.Files).Order(), Names(Directory.GetFiles(scratch.Folder, UnitFiles)));
    }

    [Theory]
    [MemberData(nameof(OfOneUnit))]
    public void A_stored_single_run_is_answered_from_its_unit(string folder)
    {
        Copy(folder, PlanFile);
        Copy(folder, UnitFiles);

        Finish(folder);

        Assert.Empty(runner.Files);
    }

    [Theory]
    [MemberData(nameof(OfOneUnit))]
    public void A_stored_single_run_is_finished_from_its_plan(string folder)
    {
        Copy(folder, PlanFile);

        Finish(folder);

        Assert.Single(runner.Files);
    }

    [Fact]
    public void Every_folder_is_tested() =>
        Assert.Equal(
            StoredCheckpointSamples.ByFolder.Keys.Concat(TestedElsewhere).Order(),
            Names(Directory.GetDirectories(Stored))
        );

    /// <summary>Any recipe can reach a checkpoint, so no name is excused.</summary>
    [Fact]
    public void Every_recipe_name_has_a_stored_unit()
    {
        IEnumerable<string> sampled = Directory
            .GetFiles(Stored, UnitFiles, SearchOption.AllDirectories)
            .Select(file => (string)JsonNode.Parse(File.ReadAllText(file))["content"]["recipe"]["algorithm"]);

        Assert.Equal(RecipeNames().Order(), sampled.Distinct().Order());
    }

    /// <summary>Each method's own name, and every constant of the engine that a method answers to.</summary>
    private static IEnumerable<string> RecipeNames()
    {
        Method[] methods = [.. MethodList.Exact, .. MethodList.Estimating];
        IEnumerable<string> constants = typeof(Method)
            .Assembly.GetTypes()
            .SelectMany(type => type.GetFields(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic))
            .Where(field => field.IsLiteral)
            .Select(field => field.GetRawConstantValue())
            .OfType<string>();
        return methods
            .Select(method => method.Name)
            .Union(constants.Where(text => methods.Any(method => method.AnswersTo(text))));
    }

    private static string[] Names(string[] paths) => [.. paths.Select(Path.GetFileName).Order()];

    /// <returns>The names of the files.</returns>
    private string[] Copy(string folder, string pattern)
    {
        string[] names = Names(Directory.GetFiles(Path.Combine(Stored, folder), pattern));
        Array.ForEach(names, name => File.Copy(Path.Combine(Stored, folder, name), scratch.PathOf(name)));
        return names;
    }

    private void Finish(string folder)
    {
        StoredQuestion question = StoredCheckpointSamples.ByFolder[folder]();
        var setup = new RunSetup
        {
            Threads = 1,
            Checkpoint = new Checkpoint(scratch.Folder, seedIsGiven: false),
            Listener = new(Warning: warnings.Add),
            Runner = runner,
        };

        PermanentResult result = question.Matrix.Solve(question.Options, setup);

        Assert.Empty(warnings);
        double bias = SingleRuns.Contains(folder) && !result.IsReliable ? MostBias : 0;
        Assert.InRange(question.LogTruth, result.LogLower - bias - Rounding, result.LogUpper + bias + Rounding);
        Assert.InRange(result.LogUpper - result.LogLower, 0, WidestInterval);
    }

    private sealed class RecordingRunner : IUnitRunner
    {
        /// <summary>The files of the units that were computed.</summary>
        public List<string> Files { get; } = [];

        public void Run(Job job, IReadOnlyList<WorkUnit> units, WorkContext context)
        {
            Files.AddRange(units.Select(unit => $"permps-unit-{unit.Block}-{unit.Number}.json"));
            LocalRunner.Instance.Run(job, units, context);
        }
    }
}
