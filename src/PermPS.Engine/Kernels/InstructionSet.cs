using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace PermPS.Kernels;

/// <summary>The kernels of every set give the same bits, and run on any processor: in software where it lacks the set.</summary>
internal enum InstructionSet
{
    Portable,
    Avx2,
    Avx512,
}

/// <summary>The one place that picks an instruction set.</summary>
internal static class Processor
{
    public static InstructionSet Best { get; } =
        Vector512.IsHardwareAccelerated && Avx512Vbmi.IsSupported ? InstructionSet.Avx512
        : Avx2.IsSupported && Fma.IsSupported ? InstructionSet.Avx2
        : InstructionSet.Portable;

    public static string KernelName(InstructionSet set, int n, bool specialised) =>
        specialised ? $"{set} n={n}" : $"{set} general n={n}";
}
