namespace PermPS.Generators.Emitters;

/// <summary>Writes the body of a kernel for one size. A null size asks for the general kernel.</summary>
internal delegate void KernelBody(CodeWriter code, Target target, int? size);

/// <summary>One method of a family. Its sizes share a signature, so a function pointer can stand for any.</summary>
/// <param name="Summary">One short sentence, for the generated comment.</param>
/// <param name="Parameters">Each is a type, a space and a name.</param>
internal sealed record Kernel(
    string Name,
    string Summary,
    string Returns,
    IReadOnlyList<string> Parameters,
    KernelBody Body
)
{
    /// <summary>False where knowing the size would change nothing. Only the general kernel is then written.</summary>
    public bool HasSizes { get; init; } = true;

    public string PointerAlias => $"{Name}Pointer";

    public string PointerType
    {
        get
        {
            IEnumerable<string> types = Parameters.Select(parameter => parameter.Split(' ')[0]);
            return $"delegate*<{string.Join(", ", types)}, {Returns}>";
        }
    }

    public string NameAt(int? size) => size is null ? $"{Name}General" : $"{Name}{size}";
}
