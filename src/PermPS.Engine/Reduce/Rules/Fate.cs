namespace PermPS.Reduce;

/// <summary>What is known of a pair before any counting.</summary>
internal enum Fate : byte
{
    Open,

    /// <summary>Every assignment uses it.</summary>
    Taken,

    /// <summary>None does.</summary>
    Dropped,
}
