namespace PermPS.Formats;

internal enum CellKind : byte
{
    Blank,
    Number,

    /// <summary>A fraction or a percentage. On the edge of a table it may be a label, such as the date 1/3.</summary>
    Ratio,

    /// <summary>A sign for yes or no, or one of the English words that are hardly ever names.</summary>
    Mark,

    /// <summary>Another word for yes or no. On the edge of a table it may be a label, such as OK or Tak.</summary>
    Answer,
    Text,
}
