using PermPS.Numerics;

namespace PermPS.Formats;

/// <summary>Sizes well above real use, checked before anything of that size is allocated.</summary>
internal sealed record SizeCap(string What, long Most)
{
    public static readonly SizeCap Rows = new("rows or columns", 10_000_000);
    public static readonly SizeCap Entries = new("entries", 200_000_000);
    public static readonly SizeCap FileBytes = new("bytes in a file", 1_000_000_000);
    public static readonly SizeCap Nesting = new("levels of nesting", 2);
    public static readonly SizeCap Digits = new("digits in a number", 10_000);

    /// <summary>Unpacked bytes are held once as they are, and twice more as text or as entries.</summary>
    private const int CopiesInMemory = 3;

    /// <summary>A small file can unpack to any size, so this comes before anything is unpacked into memory.</summary>
    /// <param name="bytes">The unpacked size, or what is known of it so far.</param>
    public static void CheckUnpacked(long bytes, string what)
    {
        if (bytes > FileBytes.Most)
        {
            throw new MatrixInputException($"The unpacked {what} is past {FileBytes}.");
        }

        if (CopiesInMemory * bytes > MemoryBudget.ProcessBytes)
        {
            throw new MatrixInputException($"The unpacked {what} is too large for {DescribeMemory()}.");
        }
    }

    public static string DescribeMemory() =>
        FormattableString.Invariant($"this process's memory limit of {MemoryBudget.ProcessBytes:N0} bytes");

    /// <returns>The count, which then fits an int.</returns>
    public int Check(long count, long line = 0)
    {
        if (count > Most)
        {
            throw new MatrixInputException(FormattableString.Invariant($"{count:N0} is past {this}."), line);
        }

        return (int)count;
    }

    public override string ToString() => FormattableString.Invariant($"the limit of {Most:N0} {What}");
}
