namespace PermPS;

/// <summary>A row with a column. Each is its label, or its number from 1 where the matrix has no labels.</summary>
public class MatrixPair
{
    internal MatrixPair(Matrix matrix, int row, int column) => (Matrix, RowIndex, ColumnIndex) = (matrix, row, column);

    public object Row => Matrix.RowLabel(RowIndex);

    public object Column => Matrix.ColumnLabel(ColumnIndex);

    internal Matrix Matrix { get; }

    internal int RowIndex { get; }

    internal int ColumnIndex { get; }

    public override string ToString() => $"{Row} -> {Column}";
}

/// <summary>The share of assignments, by weight, that use a pair.</summary>
public sealed class MatchingProbability : MatrixPair
{
    internal MatchingProbability(
        Matrix matrix,
        int row,
        int column,
        double probability,
        double error,
        bool reliable,
        long seed
    )
        : base(matrix, row, column) =>
        (Probability, StandardError, IsReliable, Seed) = (probability, error, reliable, seed);

    public double Probability { get; }

    /// <summary>0 when the probability is exact.</summary>
    public double StandardError { get; }

    public bool IsExact => StandardError == 0;

    public bool IsReliable { get; }

    public long Seed { get; }

    /// <summary>The name of the matrix.</summary>
    public string? Name => Matrix.Name;
}

/// <summary>One pair of a random assignment.</summary>
public sealed class DrawnPair : MatrixPair
{
    internal DrawnPair(Matrix matrix, int row, int column, int draw, bool exact, long seed)
        : base(matrix, row, column) => (Draw, IsExact, Seed) = (draw, exact, seed);

    /// <summary>Counted from 1.</summary>
    public int Draw { get; }

    /// <summary>False when the draw came from particles, and so is only close to fair.</summary>
    public bool IsExact { get; }

    public long Seed { get; }

    /// <summary>The name of the matrix.</summary>
    public string? Name => Matrix.Name;
}
