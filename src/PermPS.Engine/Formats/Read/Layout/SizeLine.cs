namespace PermPS.Formats;

/// <summary>Knows a first line that gives the size of what follows: n for a square, or rows and columns.</summary>
internal static class SizeLine
{
    public static Grid Remove(Grid grid, Table table)
    {
        ReadOptions options = table.Options;
        TableRow first = grid.Rows[0];
        bool maySkip = options.Skip is null && grid.Rows.Count > 1;
        if (!maySkip || Size(first) is not (long height, long width))
        {
            return grid;
        }

        List<TableRow> below = grid.Rows[1..];
        if (below.Count != height || !below.TrueForAll(row => row.Filled == width && row.End == width))
        {
            return grid;
        }

        // A line as long as the others could be a row. A size is likely between spaces, or above 0 and 1.
        // Among costs it could also be one whose other pairs are forbidden.
        bool isPadded = first.Filled < width && first.Count >= width;
        if (first.Filled == width || (isPadded && options.ReadsLogs))
        {
            bool isAboveBits = !table.IsArray && !options.ReadsLogs && below.TrueForAll(row => row.Values.Real is null);
            bool isLikelySize = table.IsSpaced || isPadded || isAboveBits;
            if (width > 1 && isLikelySize && options.Header != true)
            {
                string question =
                    $"This line could be the size or a row. Add -Skip {first.Line} for a size, or -Skip 0.";
                table.Findings.Ask(first.FirstCell.Fault(question));
            }

            return grid;
        }

        table.Findings.Say($"Line {first.Line} gives the size, {height} x {width}.");
        return grid.WithRows(below);
    }

    /// <summary>The rows and columns that a line would announce, or null.</summary>
    public static (long Height, long Width)? Size(TableRow row) =>
        (row.End, row[0].Natural, row[1].Natural) switch
        {
            (1, long side, _) => (side, side),
            (2, long height, long width) => (height, width),
            _ => null,
        };
}
