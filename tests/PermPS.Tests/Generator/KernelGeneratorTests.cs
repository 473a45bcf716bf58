using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using PermPS.Generators;

namespace PermPS.Tests;

public class KernelGeneratorTests
{
    private const string Request = """namespace Demo; [PermPS.Kernels.Kernels("Sweep", 3, 4)] partial class Small;""";

    [Theory]
    [InlineData("Avx512", "Vector512")]
    [InlineData("Avx2", "Vector256")]
    [InlineData("Portable", "Vector128")]
    public void An_attribute_yields_each_size_for_each_instruction_set(string set, string vector)
    {
        string code = Generate(Request)[$"Demo.Small.{set}.g.cs"];

        string[] expected = ["Sweep3(", "Sweep4(", "Weigh4(", "SweepGeneral(", $"{vector}.Load"];
        Assert.All(expected, part => Assert.Contains(part, code));
        Assert.DoesNotContain("Sweep5(", code);
    }

    [Fact]
    public void A_kernel_without_sizes_is_written_once()
    {
        const string Source = """[PermPS.Kernels.Kernels("ZeroTerms", 20, 21)] partial class Small;""";
        string code = Generate(Source)["Small.Avx2.g.cs"];

        Assert.Contains("Product21(", code);
        Assert.Contains("SieveGeneral(", code);
        Assert.DoesNotContain("Sieve21(", code);
    }

    [Theory]
    [InlineData("Sweep", 2, 64)]
    [InlineData("Jsv", 2, 64)]
    [InlineData("Glynn", 2, 40)]
    [InlineData("ZeroTerms", 16, 64)]
    public void Generated_lines_fit_in_120_columns(string family, int smallest, int largest)
    {
        string request = $"""[PermPS.Kernels.Kernels("{family}", {smallest}, {largest})] partial class All;""";
        Dictionary<string, string> files = Generate(request);

        Assert.Contains("All.Portable.g.cs", files.Keys);
        IEnumerable<string> lines = files.Values.SelectMany(code => code.Split('\n'));
        Assert.DoesNotContain(lines, line => line.Length > 120);
    }

    [Theory]
    [InlineData("""[PermPS.Kernels.Kernels("Sweep", 2, 4)] class Whole;""", "PERM001")]
    [InlineData("""[PermPS.Kernels.Kernels("Swoop", 2, 4)] partial class Typo;""", "PERM002")]
    [InlineData("""[PermPS.Kernels.Kernels("Sweep", 2, 65)] partial class Large;""", "PERM003")]
    public void Misuse_gets_a_numbered_diagnostic(string source, string id) =>
        Assert.Equal(id, Assert.Single(Run(source).GetRunResult().Diagnostics).Id);

    [Fact]
    public void An_unrelated_edit_generates_nothing_again()
    {
        GeneratorDriver again = Run(Request)
            .RunGenerators(Compile(Request + "\nclass Other;"), TestContext.Current.CancellationToken);
        var outputs = again
            .GetRunResult()
            .Results[0]
            .TrackedOutputSteps.SelectMany(step => step.Value)
            .SelectMany(run => run.Outputs);
        Assert.Equal(IncrementalStepRunReason.Cached, Assert.Single(outputs).Reason);
    }

    private static Dictionary<string, string> Generate(string source)
    {
        GeneratorRunResult result = Run(source).GetRunResult().Results[0];
        return result.GeneratedSources.ToDictionary(file => file.HintName, file => file.SourceText.ToString());
    }

    private static CSharpCompilation Compile(string source) =>
        CSharpCompilation.Create(
            "Demo",
            [CSharpSyntaxTree.ParseText(source)],
            [MetadataReference.CreateFromFile(typeof(object).Assembly.Location)]
        );

    private static GeneratorDriver Run(string source) =>
        CSharpGeneratorDriver
            .Create(
                [new KernelGenerator().AsSourceGenerator()],
                driverOptions: new(default, trackIncrementalGeneratorSteps: true)
            )
            .RunGenerators(Compile(source));
}
