namespace PermPS.Generators;

/// <summary>An instruction set, as far as the emitters need to know it.</summary>
/// <param name="Name">Its member of the engine's <c>InstructionSet</c>.</param>
/// <param name="Bytes">The width of a vector.</param>
/// <param name="TableBytes">How many entries one shuffle can look up.</param>
/// <param name="Registers">How many vector registers there are.</param>
internal readonly record struct Target(string Name, int Bytes, int TableBytes, int Registers)
{
    public static readonly Target Portable = new("Portable", Bytes: 16, TableBytes: 16, Registers: 16);
    public static readonly Target Avx2 = new("Avx2", Bytes: 32, TableBytes: 16, Registers: 16);
    public static readonly Target Avx512 = new("Avx512", Bytes: 64, TableBytes: 64, Registers: 32);

    public int Bits => 8 * Bytes;

    public string Vector => $"Vector{Bits}";
}
