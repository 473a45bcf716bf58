namespace PermPS.Report;

/// <summary>A cell of a table with a small heading, and under that a few lines.</summary>
/// <param name="Lines">Each has a faint lead, which may be empty.</param>
internal sealed record DayCell(string Heading, IReadOnlyList<(string Lead, string Text)> Lines);

/// <summary>A cell of a table that shows a share from 0 to 1 as a bar.</summary>
internal sealed record BarCell(decimal Share);
