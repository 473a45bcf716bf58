namespace PermPS.Formats;

/// <summary>Sizes well above real use, checked before anything of that size is allocated.</summary>
internal sealed record Limit(string What, long Most)
{
    public static readonly Limit Rows = new("rows or columns", 10_000_000);
    public static readonly Limit Entries = new("entries", 200_000_000);
    public static readonly Limit FileBytes = new("bytes in a file", 1_000_000_000);
    public static readonly Limit UnpackedBytes = new("bytes in an unpacked workbook", 1_000_000_000);
    public static readonly Limit Nesting = new("levels of nesting", 2);
    public static readonly Limit Digits = new("digits in a number", 10_000);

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
