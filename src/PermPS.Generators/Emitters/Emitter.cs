namespace PermPS.Generators.Emitters;

/// <summary>The one description of a family of kernels.</summary>
internal abstract class Emitter
{
    public static IReadOnlyList<Emitter> All { get; } =
    [new SweepEmitter(), new JsvEmitter(), new GlynnEmitter(), new ZeroTermsEmitter()];

    public abstract string Family { get; }

    /// <summary>The sizes that can be specialised.</summary>
    public abstract (int Smallest, int Largest) Sizes { get; }

    public abstract IReadOnlyList<Kernel> Kernels { get; }

    /// <summary>The portable target is the fallback, so it comes last.</summary>
    public virtual IReadOnlyList<Target> Targets { get; } = [Target.Avx512, Target.Avx2, Target.Portable];

    public static Emitter? Find(string family) => All.FirstOrDefault(emitter => emitter.Family == family);
}
