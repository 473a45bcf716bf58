using System.Runtime.CompilerServices;

namespace PermPS.Diagrams;

/// <summary>
/// The chances that a line at some node takes its next pair, and that it passes it over. Only the smaller is stored,
/// so that both keep all their digits in one double. Its sign bit is set when that is the chance of passing.
/// </summary>
internal readonly record struct Chance(double Smaller)
{
    public double Take => Sign + Smaller;

    public double Pass => 1 - Sign - Smaller;

    private double Sign
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (long)(BitConverter.DoubleToUInt64Bits(Smaller) >> (BitFields.WordBits - 1));
    }
}
