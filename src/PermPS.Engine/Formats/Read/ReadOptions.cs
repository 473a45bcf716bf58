using System.Text;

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
}

/// <summary>A switch for each guess that a reader would otherwise make. Null leaves the guess to it.</summary>
internal sealed record ReadOptions
{
    public MatrixFormat Format { get; init; }

    public Encoding? Encoding { get; init; }

    /// <summary>A space stands for any run of spaces and tabs.</summary>
    public char? Delimiter { get; init; }

    public char? DecimalSeparator { get; init; }

    /// <summary>What starts a comment line. Empty for no comments.</summary>
    public string? Comment { get; init; }

    /// <summary>How many lines stand above the table.</summary>
    public int? Skip { get; init; }

    public bool? Header { get; init; }

    public bool? RowLabels { get; init; }

    /// <summary>Whether rows and outer columns of nothing but blanks belong to the matrix.</summary>
    public bool? KeepEmpty { get; init; }

    /// <summary>A name, or a number from 1.</summary>
    public string? Sheet { get; init; }

    /// <summary>The heading over the row labels. With <see cref="Column"/> the table is a list of pairs.</summary>
    public string? Row { get; init; }

    public string? Column { get; init; }

    public string? Value { get; init; }

    public bool CaseSensitive { get; init; }

    public bool Directed { get; init; }

    public int? FirstVertex { get; init; }

    /// <summary>True reads the numbers in a list of edges as names.</summary>
    public bool NamedVertices { get; init; }

    /// <summary>Told of what was read one way and could have been meant another.</summary>
    public Action<string>? Warning { get; init; }

    public CancellationToken Cancellation { get; init; }

    internal bool ListsPairs => Format == MatrixFormat.Pairs || Column is not null;
}
