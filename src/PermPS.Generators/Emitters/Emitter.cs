namespace PermPS.Generators.Emitters;

/// <summary>Writes the body of a kernel for one size, or of the general kernel when <paramref name="size"/> is null.</summary>
internal delegate void KernelBody(CodeWriter code, Target target, int? size);

/// <summary>One method of a family. All its sizes share a signature, so that a function pointer can stand for any.</summary>
internal sealed class Kernel(string returns, string name, string parameters, KernelBody body)
{
    public string Returns => returns;

    public string Name => name;

    public string Parameters => parameters;

    public KernelBody Body => body;

    public string PointerType =>
        $"delegate*<{string.Join(", ", parameters.Split(',').Select(parameter => parameter.Trim().Split(' ')[0]))}, {returns}>";

    public string NameAt(int? size) => size is null ? $"{name}General" : $"{name}{size}";
}

/// <summary>The one description of a family of kernels.</summary>
internal abstract class Emitter
{
    public static IReadOnlyList<Emitter> All { get; } = [new SweepEmitter(), new JsvEmitter(), new GlynnEmitter()];

    public abstract string Family { get; }

    /// <summary>The sizes that can be specialised.</summary>
    public abstract (int Smallest, int Largest) Sizes { get; }

    public abstract IReadOnlyList<Kernel> Kernels { get; }

    /// <summary>The portable target is the fallback, so it comes last.</summary>
    public virtual IReadOnlyList<Target> Targets { get; } = [Target.Avx512, Target.Avx2, Target.Portable];

    public static Emitter? Find(string family) => All.FirstOrDefault(emitter => emitter.Family == family);

    /// <summary>The address <paramref name="offset"/> elements after <paramref name="pointer"/>.</summary>
    protected static string At(string pointer, int offset) => offset == 0 ? pointer : $"{pointer} + {offset}";
}
