using PermPS.Matrices;

namespace PermPS;

/// <summary>A pair as a file has it: by its labels, with no matrix behind it.</summary>
public sealed class NamedPair
{
    internal NamedPair(string row, string column)
    {
        Row = row;
        Column = column;
    }

    public string Row { get; }

    public string Column { get; }

    /// <summary>The first day of the turn. Null where the column has no date.</summary>
    public DateTime? Date => Turn?.First.ToDateTime(TimeOnly.MinValue);

    public DateTime? LastDay => Turn?.Last.ToDateTime(TimeOnly.MinValue);

    public string? Role { get; internal init; }

    internal Period? Turn { get; init; }

    public override string ToString() => $"{Row} -> {Column}";

    /// <summary>A pair whose column is labelled as a rota's.</summary>
    /// <param name="isOnlyRole">
    /// True leaves the role out of the label. A lone heading such as Support may as well be a title, and the date alone
    /// finds its column in a rota with that role and in one with none.
    /// </param>
    internal static NamedPair InTurn(string person, Period turn, string? role, bool isOnlyRole = false) =>
        new(person, Rota.Label(turn.First, isOnlyRole ? null : role)) { Turn = turn, Role = role };

    /// <summary>A pair with its own labels. What follows a date in the column's label is its role.</summary>
    /// <param name="label">What the column's label says as a date.</param>
    /// <param name="date">Goes before that of the label.</param>
    internal static NamedPair Labelled(
        (string Row, string Column) labels,
        DateReading label,
        DateOnly? date,
        string? role,
        string? lastDay
    )
    {
        Period? turn = null;
        if ((date ?? label.Date) is { } first)
        {
            DateOnly? last = DateText.Read(lastDay ?? "").Date;
            turn = new Period(first, last > first ? last.Value : first);
        }

        string? shown = label is { Date: not null, Rest: not "" } ? label.Rest : role;
        return new NamedPair(labels.Row, labels.Column) { Turn = turn, Role = shown is "" ? null : shown };
    }
}
