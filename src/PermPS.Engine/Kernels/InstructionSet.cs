using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace PermPS.Kernels;

/// <summary>
/// The kernels of every set give the same bits, and run on any processor: in software where it lacks the set.
/// </summary>
internal enum InstructionSet
{
    Portable,
    Avx2,
    Avx512,
}

/// <summary>The one place that picks an instruction set.</summary>
internal static class Processor
{
    /// <summary>No kernel is specialised for this size, so asking for it finds the general one.</summary>
    public const int GeneralSize = 0;

    public static InstructionSet Best { get; } = FindBest();

    public static string KernelName(InstructionSet set, int n, bool specialised) =>
        specialised ? $"{set} n={n}" : $"{set} general n={n}";

    private static InstructionSet FindBest()
    {
        if (Vector512.IsHardwareAccelerated && Avx512Vbmi.IsSupported)
        {
            return InstructionSet.Avx512;
        }

        return Avx2.IsSupported && Fma.IsSupported ? InstructionSet.Avx2 : InstructionSet.Portable;
    }
}
