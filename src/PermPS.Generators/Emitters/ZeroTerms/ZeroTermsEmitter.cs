namespace PermPS.Generators.Emitters;

/// <summary>
/// A batch of terms of a 0/1 matrix. One kernel finds those that are not zero, with a bit a term, and the other
/// multiplies them out, with a lane a term. The engine's <c>ZeroTermsKernel</c> documents the layouts.
/// </summary>
internal sealed class ZeroTermsEmitter : Emitter
{
    public override string Family => "ZeroTerms";

    public override (int Smallest, int Largest) Sizes => (16, ProductWriter.MostColumns);

    public override IReadOnlyList<Kernel> Kernels { get; } =
    [
        new(
            Name: "Sieve",
            Summary: "Marks the terms that are not zero, and lists the words that hold any.",
            Returns: "int",
            [
                "byte* sets",
                "int* starts",
                "ushort* middleSteps",
                "int* levelEnds",
                "ulong* alive",
                "ushort* places",
                "ushort* words",
                "int* visits",
            ],
            Body: (code, target, _) => new SieveWriter(code, target).Write()
        )
        {
            HasSizes = false,
        },
        new(
            Name: "Product",
            Summary: "Sums the signed products of the listed terms, limb by limb.",
            Returns: "void",
            ["ushort* terms", "int count", "byte* tables", "int* offsets", "bool inDozens", "long* sums"],
            Body: (code, target, size) => new ProductWriter(code, target, size).Write()
        ),
    ];
}
