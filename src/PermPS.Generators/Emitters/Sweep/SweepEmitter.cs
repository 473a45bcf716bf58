namespace PermPS.Generators.Emitters;

/// <summary>
/// The kernels of AdaptiveSmc. A lane is a particle, a column number is a byte, and all lanes visit the same row,
/// so that row of the table sits in registers and a look-up is a shuffle.
/// </summary>
internal sealed class SweepEmitter : Emitter
{
    public override string Family => "Sweep";

    public override (int Smallest, int Largest) Sizes => (2, 64);

    public override IReadOnlyList<Kernel> Kernels { get; } =
    [
        new(
            Name: "Sweep",
            Summary: "Offers each hole to every row in turn, and counts the marked entries held.",
            Returns: "void",
            [
                "byte* tile",
                "byte* levels",
                "byte* noise",
                "int* steps",
                "int* chances",
                "byte* scratch",
                "ushort* counts",
                "int sweeps",
                "int n",
            ],
            Body: (code, target, size) => new SweepWriter(code, target, size).WriteSweep()
        ),
        new(
            Name: "Weigh",
            Summary: "Sums each particle's entries of the table.",
            Returns: "void",
            ["byte* tile", "byte* table", "int* sums", "int n"],
            Body: (code, target, size) => new SweepWriter(code, target, size).WriteWeigh()
        ),
    ];
}
