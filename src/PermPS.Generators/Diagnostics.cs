using Microsoft.CodeAnalysis;
using PermPS.Generators.Emitters;

namespace PermPS.Generators;

/// <summary>The ways to misuse the attribute.</summary>
internal static class Diagnostics
{
    private static readonly DiagnosticDescriptor NotPartial = new(
        "PERM001",
        "Kernels need a partial class",
        "'{0}' must be a top-level partial class to receive kernels",
        "PermPS",
        DiagnosticSeverity.Error,
        isEnabledByDefault: true
    );

    private static readonly DiagnosticDescriptor UnknownFamily = new(
        "PERM002",
        "Unknown kernel family",
        "There is no kernel family '{0}'; choose from {1}",
        "PermPS",
        DiagnosticSeverity.Error,
        isEnabledByDefault: true
    );

    private static readonly DiagnosticDescriptor BadRange = new(
        "PERM003",
        "Sizes out of range",
        "The sizes {0} to {1} are not a range within {2} to {3}",
        "PermPS",
        DiagnosticSeverity.Error,
        isEnabledByDefault: true
    );

    public static Diagnostic? Check(KernelRequest request)
    {
        if (!request.CanBeExtended)
        {
            return Diagnostic.Create(NotPartial, request.Location, request.Type);
        }

        if (Emitter.Find(request.Family) is not { } emitter)
        {
            string families = string.Join(", ", Emitter.All.Select(known => known.Family));
            return Diagnostic.Create(UnknownFamily, request.Location, request.Family, families);
        }

        (int smallest, int largest) = emitter.Sizes;
        bool isRange = request.Smallest <= request.Largest;
        bool isSupported = request.Smallest >= smallest && request.Largest <= largest;
        if (!isRange || !isSupported)
        {
            return Diagnostic.Create(BadRange, request.Location, request.Smallest, request.Largest, smallest, largest);
        }

        return null;
    }
}
