namespace PermPS.Formats;

/// <summary>A column of a table of leave.</summary>
/// <param name="Heading">Empty where there is none.</param>
/// <param name="Cells">Those below the header that are not blank.</param>
internal sealed record LeaveColumn(int Index, string Heading, List<TextCell> Cells)
{
    public LeaveHeading Kind { get; } = LeaveHeadings.Of(Heading);

    public static string Listed(IEnumerable<LeaveColumn> columns) => string.Join(" and ", columns);

    public override string ToString() => Heading == "" ? $"{Index + 1}" : MatrixInputException.Quote(Heading);
}
