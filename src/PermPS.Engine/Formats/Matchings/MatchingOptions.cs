using PermPS.Matrices;

namespace PermPS.Formats;

/// <summary>What the user says of a file with an assignment. What is null is left to the file.</summary>
internal sealed record MatchingOptions
{
    /// <summary>The sheet, the encoding, the delimiter, the list separator, and where warnings go.</summary>
    public ReadOptions Table { get; init; } = new();

    public DateOrder? Order { get; init; }

    public DateOnly? From { get; init; }

    public DateOnly? To { get; init; }

    /// <summary>True makes a turn of each day of a longer one.</summary>
    public bool EachDay { get; init; }

    /// <summary>True when the headings are people and the cells their roles.</summary>
    public bool? ByPerson { get; init; }

    /// <summary>The zone in which a calendar's times are turned into days.</summary>
    public string? TimeZone { get; init; }

    /// <summary>Picks the events of a calendar by their titles, and the columns of a sheet by their headings.</summary>
    public Func<string, bool> IsWanted { get; init; } = _ => true;

    public void Warn(string warning) => Table.Warning?.Invoke(warning);

    public void Say(string decision) => Table.Verbose?.Invoke(decision);
}
