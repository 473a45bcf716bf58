using PermPS.Matrices;

namespace PermPS.Reduce;

/// <summary>
/// The rows of a block with quotas, or its columns, each with its entries by their numbers in the block.
/// </summary>
/// <param name="Pattern">These lines against those of the other side.</param>
/// <param name="EntryInBlock">For each entry of that pattern.</param>
/// <param name="Factors">
/// By the block's entries: how much each line favours an entry, judging by its other entries alone.
/// </param>
internal sealed record Side(Pattern Pattern, int[] EntryInBlock, Quota[] Quotas, WideNumber[] Factors)
{
    public int Count => Pattern.RowCount;

    public int[] Entries(int line) => EntryInBlock[Pattern.Start[line]..Pattern.Start[line + 1]];

    /// <summary>True when the line may take any of its entries, or none.</summary>
    public bool IsFree(int line) => Quotas[line].Top(Pattern[line].Length) == 0;
}
