namespace PermPS.Formats;

/// <summary>What a kind of source calls its places, and the switches of the command that reads it.</summary>
/// <param name="RowLabels">The switch that makes a column the labels of the rows.</param>
/// <param name="Labels">The switches that name labels on both edges.</param>
internal sealed record SourceWords(string Line, string Column, string RowLabels, string Labels)
{
    public static readonly SourceWords File = new("line", "column", "-RowLabels", "-Header and -RowLabels");
    public static readonly SourceWords Objects = new("object", "property", "-Row with its name", "-Row");
}
