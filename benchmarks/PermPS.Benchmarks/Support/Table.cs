using System.Globalization;

namespace PermPS.Benchmarks;

/// <summary>Prints a Markdown table, a row as soon as it is measured.</summary>
internal sealed class Table
{
    public Table(params string[] headers)
    {
        Console.WriteLine();
        Row([.. headers]);
        Row([.. headers.Select(_ => "---")]);
    }

#pragma warning disable CA1822 // A row belongs to the table whose headers stand above it.
    public void Row(params object?[] cells) => Console.WriteLine($"| {string.Join(" | ", cells.Select(Cell))} |");
#pragma warning restore CA1822

    private static string? Cell(object? cell) =>
        cell switch
        {
            double and (>= 100 and < 1e9) => ((double)cell).ToString("N0", CultureInfo.InvariantCulture),
            double number => number.ToString("g3", CultureInfo.InvariantCulture),
            _ => cell?.ToString(),
        };
}
