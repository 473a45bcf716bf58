namespace PermPS.Generators;

/// <summary>An instruction set, as far as the emitters need to know it.</summary>
/// <param name="Name">Its member of the engine's <c>InstructionSet</c>.</param>
/// <param name="Bytes">The width of a vector.</param>
/// <param name="TableBytes">How many entries one shuffle can look up.</param>
/// <param name="Registers">How many vector registers there are.</param>
internal readonly record struct Target(string Name, int Bytes, int TableBytes, int Registers)
{
    public static readonly Target Portable = new("Portable", 16, 16, 16);
    public static readonly Target Avx2 = new("Avx2", 32, 16, 16);
    public static readonly Target Avx512 = new("Avx512", 64, 64, 32);

    public int Bits => 8 * Bytes;

    public string Vector => $"Vector{Bits}";
}
