namespace PermPS.Generators.Emitters;

/// <summary>
/// Blocks of terms of Glynn's formula. A lane is a choice of signs for the first rows, and <c>low</c> holds their
/// column sums. Each of <c>count</c> bases holds the column sums of the other rows. A load of <c>low</c> serves two
/// terms, base + low and base - low, and nothing is stored until a product is complete.
/// </summary>
internal sealed class GlynnEmitter : Emitter
{
    private static readonly string[] Parameters =
    [
        "double* low",
        "double* bases",
        "int count",
        "int lanes",
        "double* sums",
        "int n",
    ];

    public override string Family => "Glynn";

    public override (int Smallest, int Largest) Sizes => (2, 40);

    public override IReadOnlyList<Kernel> Kernels { get; } =
    [
        new(
            Name: "Real",
            Summary: "Sums the products of real column sums that leave out one factor.",
            Returns: "void",
            Parameters,
            Body: (code, target, size) => new RealGlynnWriter(code, target, size).Write()
        ),
        new(
            Name: "Complex",
            Summary: "Sums the products of complex column sums.",
            Returns: "void",
            Parameters,
            Body: (code, target, size) => new ComplexGlynnWriter(code, target, size).Write()
        ),
        new(
            Name: "Modular",
            Summary: "Sums the products of whole column sums, up to multiples of the modulus.",
            Returns: "void",
            [.. Parameters, "double modulus", "int group"],
            Body: (code, target, size) => new ModularGlynnWriter(code, target, size).Write()
        ),
    ];
}
