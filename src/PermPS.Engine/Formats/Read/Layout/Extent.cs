namespace PermPS.Formats;

/// <summary>The rows of a table that make the matrix, and its columns from the first to before the end.</summary>
internal sealed record Extent(List<TableRow> Rows, int First, int End)
{
    public int Width => End - First;

    private bool IsSquare => Rows.Count == Width;

    private int ShorterSide => Math.Min(Rows.Count, Width);

    /// <summary>
    /// Where blank means no, an empty row is someone who can do nothing, and dropping it would change the answer.
    /// </summary>
    /// <param name="padded">The same with the empty rows and columns.</param>
    public static Extent Choose(Extent trimmed, Extent padded, bool blankMeansNo, ReadOptions options)
    {
        if (options.KeepEmpty is { } keep)
        {
            return keep ? padded : trimmed;
        }

        if (padded.ShorterSide == trimmed.ShorterSide)
        {
            return trimmed;
        }

        if (!blankMeansNo)
        {
            if (padded.IsSquare && !trimmed.IsSquare)
            {
                options.Warning?.Invoke(
                    $"Empty rows or columns are left out, which leaves {trimmed}. "
                        + "Add -KeepEmpty to count them as zeros."
                );
            }

            return trimmed;
        }

        if (padded.IsSquare == trimmed.IsSquare)
        {
            throw new MatrixInputException(
                $"With its empty rows and columns the matrix is {padded}, and without them {trimmed}. "
                    + "Add -KeepEmpty or -KeepEmpty:$false."
            );
        }

        return padded.IsSquare ? padded : trimmed;
    }

    public override string ToString() => $"{Rows.Count} x {Width}";
}
