using System.Text;
using PermPS.Numerics;

namespace PermPS.Formats;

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

    public SourceWords Words { get; init; } = SourceWords.File;

    public bool ListsPairs => Format == MatrixFormat.Pairs || Column is not null;

    /// <param name="rowMayStandAlone">True where <see cref="Row"/> alone names the labels of a grid.</param>
    /// <exception cref="RefusalException">Only some of the columns of a list of pairs are named.</exception>
    public void CheckPairColumns(bool rowMayStandAlone)
    {
        bool meansPairs = Column is not null || Value is not null || (Row is not null && !rowMayStandAlone);
        if (meansPairs && (Row is null || Column is null))
        {
            throw new RefusalException("For a list of pairs, give both -Row and -Column.");
        }
    }
}
