namespace PermPS.Generators.Emitters;

/// <summary>Pointer arithmetic, as text.</summary>
internal static class Address
{
    /// <summary>The address <paramref name="offset"/> elements after <paramref name="pointer"/>.</summary>
    public static string At(string pointer, int offset) => offset == 0 ? pointer : $"{pointer} + {offset}";
}
