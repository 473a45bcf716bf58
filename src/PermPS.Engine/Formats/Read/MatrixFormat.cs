namespace PermPS;

/// <summary>The kinds of file that hold a matrix.</summary>
public enum MatrixFormat
{
    /// <summary>By the file's first bytes, and then by its extension.</summary>
    Auto = 0,
    Csv = 1,
    MatrixMarket = 2,
    Xlsx = 3,
    Npy = 4,
    Json = 5,

    /// <summary>A graph, one edge a line. The matrix is its adjacency matrix.</summary>
    Edges = 6,

    /// <summary>A table with one allowed pair of a row and a column on each line.</summary>
    Pairs = 7,

    /// <summary>Rows of digits with no separator, such as 11101.</summary>
    Digits = 8,
}
