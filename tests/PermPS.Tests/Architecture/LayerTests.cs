using ArchUnitNET.Domain;
using ArchUnitNET.Loader;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PermPS.Tests;

/// <summary>
/// A type belongs to the folder that declares it, since public types all share one namespace. References are read
/// from the compiled engine, and from the using directives for constants, which the compiler folds away.
/// </summary>
public class LayerTests
{
    /// <summary>Lowest first. Folders in one row may not use each other. A star stands for each folder there.</summary>
    private static readonly string[][] Layers =
    [
        ["Numerics"],
        ["Kernels"],
        ["Matrices"],
        ["Model"],
        ["Diagrams"],
        ["Results"],
        ["Reduce", "Formats"],
        ["Bounds"],
        ["Work"],
        ["Methods/Shared/*"],
        ["Methods/*"],
        ["Plan"],
        ["Run"],
        ["Combine"],
        ["Questions"],
        ["Report"],
    ];

    private static readonly string Source = Path.Combine(AppContext.BaseDirectory, "../../../../src/PermPS.Engine");

    private static readonly Reference[] References = FindReferences();

    [Fact]
    public void Each_folder_uses_only_the_layers_below_it() => Assert.Empty(Violations(References, Layers));

    [Fact]
    public void Only_the_list_of_methods_names_a_method()
    {
        IEnumerable<Reference> fromOutside = References.Where(reference =>
            IsMethod(reference.ToFolder) && !IsMethod(reference.FromFolder)
        );
        Assert.Equal(["MethodList"], fromOutside.Select(reference => reference.From).Distinct());

        static bool IsMethod(string folder) => folder.StartsWith("Methods/", StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Work", "Run")]
    [InlineData("Reduce", "Formats")]
    [InlineData("Methods/Guided", "Methods/Frontier")]
    [InlineData("Methods/Shared/Smc", "Methods/AdaptiveSmc")]
    public void A_reference_upwards_or_sideways_is_a_violation(string from, string to)
    {
        var wrong = new Reference("A", from, "B", to);
        Assert.Equal([wrong], Violations([.. References, wrong], Layers));
    }

    /// <summary>Turning the layers over makes the real references wrong, which shows that they are found.</summary>
    [Theory]
    [InlineData("Solver", "Tally")]
    [InlineData("PermanentResult", "Answer")]
    [InlineData("GlynnPlan", "GlynnKernel")]
    public void The_references_of_the_compiled_engine_are_seen(string from, string to) =>
        Assert.Contains(Violations(References, [.. Layers.Reverse()]), reference =>
            (reference.From, reference.To) == (from, to)
        );

    private static List<Reference> Violations(Reference[] references, string[][] layers)
    {
        return [.. references.Where(reference => Height(reference.ToFolder) >= Height(reference.FromFolder))];

        int Height(string folder)
        {
            string starred = folder[..(folder.LastIndexOf('/') + 1)] + "*";
            int height = Array.FindIndex(layers, row => row.Contains(folder) || row.Contains(starred));
            Assert.True(height >= 0, $"The folder '{folder}' is in no layer.");
            return height;
        }
    }

    private static Reference[] FindReferences()
    {
        List<Reference> references = [];
        Dictionary<string, string> folderOfType = [];
        foreach (string file in Directory.GetFiles(Source, "*.cs", SearchOption.AllDirectories))
        {
            string folder = LayerFolder(Path.GetRelativePath(Source, file).Split(Path.DirectorySeparatorChar)[..^1]);
            CompilationUnitSyntax code = CSharpSyntaxTree.ParseText(File.ReadAllText(file)).GetCompilationUnitRoot();
            var space = (BaseNamespaceDeclarationSyntax)code.Members.Single();
            foreach (BaseTypeDeclarationSyntax type in space.Members.OfType<BaseTypeDeclarationSyntax>())
            {
                folderOfType[$"{space.Name}.{type.Identifier}"] = folder;
            }

            IEnumerable<string[]> used = code
                .Usings.Where(directive => directive.StaticKeyword.Text != "static")
                .Select(directive => $"{directive.Name}".Split('.'));
            foreach (string[] parts in used.Where(parts => parts[0] == "PermPS"))
            {
                references.Add(
                    new Reference(Path.GetFileNameWithoutExtension(file), folder, parts[^1], LayerFolder(parts[1..]))
                );
            }
        }

        foreach (IType type in new ArchLoader().LoadAssembly(typeof(Matrix).Assembly).Build().Types)
        {
            // The loader takes all arrays of a type parameter T for one type, and gives it to whoever had the first.
            IEnumerable<string> targets = type
                .Dependencies.Where(dependency => !dependency.Target.IsGenericParameter)
                .Select(dependency => Outermost(dependency.Target))
                .Distinct();
            string from = Outermost(type);
            foreach (string to in targets.Where(to => folderOfType.ContainsKey(from) && folderOfType.ContainsKey(to)))
            {
                references.Add(
                    new Reference(from.Split('.')[^1], folderOfType[from], to.Split('.')[^1], folderOfType[to])
                );
            }
        }

        return [.. references.Where(reference => reference.FromFolder != reference.ToFolder)];
    }

    /// <summary>A nested type counts as the one that it stands in, and a generic one by its plain name.</summary>
    private static string Outermost(IType type) => type.FullName.Split('+', '`')[0];

    private static string LayerFolder(string[] path)
    {
        int depth = path switch
        {
            ["Methods", "Shared", ..] => 3,
            ["Methods", ..] => 2,
            _ => 1,
        };
        return string.Join('/', path.Take(depth));
    }

    private sealed record Reference(string From, string FromFolder, string To, string ToFolder);
}
