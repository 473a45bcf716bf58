using System.Text;
using PermPS.Numerics;

namespace PermPS.Formats;

/// <summary>A switch for each guess that a reader would otherwise make. Null leaves the guess to it.</summary>
internal sealed record ReadOptions
{
    public MatrixFormat Format { get; init; }

    public EntryMeaning Meaning { get; init; }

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

    /// <summary>A sheet, or an array of an .npz file: its name, or its number from 1.</summary>
    public string? Sheet { get; init; }

    /// <summary>The heading over the row labels. With <see cref="Column"/> the table is a list of pairs.</summary>
    public string? Row { get; init; }

    public string? Column { get; init; }

    public string? Value { get; init; }

    /// <summary>What parts the choices within a cell. Only an empty one keeps each cell whole.</summary>
    public IReadOnlyList<string>? ListSeparator { get; init; }

    /// <summary>Cells that mean 1, whatever they would mean otherwise.</summary>
    public IReadOnlyList<string> YesText { get; init; } = [];

    public IReadOnlyList<string> NoText { get; init; } = [];

    /// <summary>Headings, or numbers from 1.</summary>
    public IReadOnlyList<string> ExcludeColumn { get; init; } = [];

    /// <summary>Columns that are data, though they look like ids, totals or notes.</summary>
    public IReadOnlyList<string> IncludeColumn { get; init; } = [];

    /// <summary>Labels, or the numbers of lines.</summary>
    public IReadOnlyList<string> ExcludeRow { get; init; } = [];

    public IReadOnlyList<string> IncludeRow { get; init; } = [];

    public bool CaseSensitive { get; init; }

    /// <summary>True when the caller drops the weights, so that a doubt about them is idle.</summary>
    public bool KeepsOnlyPattern { get; init; }

    /// <summary>
    /// True when the cells are names and dates, not entries, so that each is wanted as it was written.
    /// </summary>
    public bool HoldsText { get; init; }

    public bool Directed { get; init; }

    /// <summary>True gives one side of a graph against the other, in place of its adjacency matrix.</summary>
    public bool Bipartite { get; init; }

    public int? FirstVertex { get; init; }

    /// <summary>True reads the numbers in a list of edges as names.</summary>
    public bool NamedVertices { get; init; }

    /// <summary>Told of what was read one way and could have been meant another.</summary>
    public Action<string>? Warning { get; init; }

    /// <summary>Told what was decided.</summary>
    public Action<string>? Verbose { get; init; }

    public SourceWords Words { get; init; } = SourceWords.File;

    /// <summary>True for logarithms and costs, among which 0 and 1 do not mean no and yes.</summary>
    public bool ReadsLogs => Meaning != EntryMeaning.Weight;

    public bool BlankMeansYes => YesText.Contains("");

    public bool ListsPairs => Format == MatrixFormat.Pairs || Column is not null;

    /// <exception cref="RefusalException">Switches contradict each other, or one lacks another.</exception>
    public void Check()
    {
        bool meansPairs = Column is not null || Value is not null;
        if (meansPairs && (Row is null || Column is null))
        {
            throw new RefusalException("For a list of pairs, give both -Row and -Column.");
        }

        if (Bipartite && Directed)
        {
            throw new RefusalException("Give -Bipartite or -Directed, not both.");
        }

        if (ReadsLogs && YesText.Count > 0)
        {
            throw new RefusalException($"-As {Meaning} needs a number for each pair, so it takes no -YesText.");
        }

        CheckApart(YesText, NoText, "-YesText and -NoText");
        CheckApart(ExcludeColumn, IncludeColumn, "-ExcludeColumn and -IncludeColumn");
        CheckApart(ExcludeRow, IncludeRow, "-ExcludeRow and -IncludeRow");
    }

    private static void CheckApart(IEnumerable<string> some, IEnumerable<string> others, string switches)
    {
        if (some.Intersect(others, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } shared)
        {
            throw new RefusalException($"{MatrixInputException.Quote(shared)} stands in both {switches}.");
        }
    }
}
