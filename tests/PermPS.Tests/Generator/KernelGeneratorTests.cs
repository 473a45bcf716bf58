using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using PermPS.Generators;

namespace PermPS.Tests;

public class KernelGeneratorTests
{
    private const string Request = """namespace Demo; [PermPS.Kernels.Kernels("Sweep", 3, 4)] partial class Small;""";

    [Fact]
    public void An_attribute_yields_each_size_for_each_instruction_set()
    {
        Dictionary<string, string> files = Run(Request)
            .GetRunResult()
            .Results[0]
            .GeneratedSources.ToDictionary(file => file.HintName, file => file.SourceText.ToString());
        foreach (
            (string set, string vector) in new[]
            {
                ("Avx512", "Vector512"),
                ("Avx2", "Vector256"),
                ("Portable", "Vector128"),
            }
        )
        {
            string code = files[$"Demo.Small.{set}.g.cs"];
            Assert.All(new[] { "Sweep3(", "Sweep4(", "Weigh4(", "SweepGeneral(", $"{vector}.Load" }, part =>
                Assert.Contains(part, code)
            );
            Assert.DoesNotContain("Sweep5(", code);
        }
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
