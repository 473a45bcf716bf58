namespace PermPS;

/// <summary>One pair of a repaired assignment.</summary>
public sealed class RepairedPair : MatrixPair
{
    internal RepairedPair(Matrix matrix, int row, int column)
        : base(matrix, row, column) { }

    /// <summary>False for a pair that was given.</summary>
    public bool IsNew { get; internal init; }

    /// <summary>True when it is proven that no repair is better.</summary>
    public bool IsOptimal { get; internal init; }

    /// <summary>The name of the matrix.</summary>
    public string? Name => Matrix.Name;
}

/// <summary>A place in a column that a repair gives to another row, fills or empties.</summary>
public sealed class MatchingChange
{
    internal MatchingChange(object column, object? from, object? to) => (Column, From, To) = (column, from, to);

    public object Column { get; }

    /// <summary>Null where a gap is filled.</summary>
    public object? From { get; }

    /// <summary>Null where no row takes its place.</summary>
    public object? To { get; }

    public override string ToString() => $"{Column}: {From ?? "nobody"} to {To ?? "nobody"}";
}
