using PermPS.Matrices;

namespace PermPS.Formats;

/// <summary>A column with a date, and everyone who has it.</summary>
internal sealed record Slot(string Column, Period Turn, string? Role, string[] People)
{
    public string Names => string.Join("; ", People);

    /// <summary>What a calendar shows, as in "Primary: Ann".</summary>
    public string Title => Role is null ? Names : $"{Role}: {Names}";

    /// <summary>By date, and within a date as they came. Every pair must have a turn.</summary>
    public static List<Slot> Of(IEnumerable<NamedPair> pairs) =>
        [
            .. pairs
                .GroupBy(pair => (pair.Column, pair.Turn!.First))
                .Select(same => new Slot(
                    same.Key.Column,
                    same.First().Turn!,
                    same.First().Role,
                    [.. same.Select(pair => pair.Row)]
                ))
                .OrderBy(slot => slot.Turn.First),
        ];

    /// <summary>True when the date and the role tell each slot from the others.</summary>
    public static bool AreDistinct(List<Slot> slots) =>
        slots.DistinctBy(slot => (slot.Turn.First, slot.Role?.ToUpperInvariant())).Count() == slots.Count;
}
