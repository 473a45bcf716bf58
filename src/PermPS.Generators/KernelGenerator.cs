using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PermPS.Generators;

/// <summary>
/// Fills each partial class marked <c>[Kernels(family, smallest, largest)]</c> with size-specialised code.
/// </summary>
[Generator(LanguageNames.CSharp)]
public sealed class KernelGenerator : IIncrementalGenerator
{
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        context.RegisterPostInitializationOutput(static output =>
            output.AddSource("KernelsAttribute.g.cs", KernelRequest.AttributeSource)
        );

        IncrementalValuesProvider<KernelRequest> requests = context.SyntaxProvider.ForAttributeWithMetadataName(
            KernelRequest.AttributeName,
            static (node, _) => node is ClassDeclarationSyntax,
            static (target, _) => KernelRequest.From(target)
        );

        context.RegisterSourceOutput(requests, Generate);
    }

    private static void Generate(SourceProductionContext output, KernelRequest request)
    {
        if (Diagnostics.Check(request) is { } misuse)
        {
            output.ReportDiagnostic(misuse);
            return;
        }

        foreach ((string name, string source) in KernelFiles.Write(request))
        {
            output.AddSource(name, source);
        }
    }
}
