namespace PermPS.Matrices;

/// <summary>A run of days, both ends included.</summary>
internal sealed record Period(DateOnly First, DateOnly Last)
{
    public int Days => Last.DayNumber - First.DayNumber + 1;

    public bool Overlaps(Period other) => First <= other.Last && other.First <= Last;
}
