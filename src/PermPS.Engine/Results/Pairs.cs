using PermPS.Matrices;

namespace PermPS;

/// <summary>A row with a column. Each is its label, or its number from 1 where the matrix has no labels.</summary>
public class MatrixPair
{
    internal MatrixPair(Matrix matrix, int row, int column)
    {
        Matrix = matrix;
        RowIndex = row;
        ColumnIndex = column;
    }

    public object Row => Matrix.RowLabel(RowIndex);

    public object Column => Matrix.ColumnLabel(ColumnIndex);

    internal Matrix Matrix { get; }

    internal int RowIndex { get; }

    internal int ColumnIndex { get; }

    /// <summary>Null unless the column has one.</summary>
    internal DateOnly? Date => Matrix.ColumnTags.DateOf(ColumnIndex);

    /// <summary>Null unless the column has one.</summary>
    internal string? Role => Matrix.ColumnTags.TryGet(ColumnIndex, Rota.RoleTag);

    public override string ToString() => Matrix.PairText(RowIndex, ColumnIndex);
}

/// <summary>The share of assignments, by weight, that use a pair.</summary>
public sealed class MatchingProbability : MatrixPair
{
    internal MatchingProbability(Matrix matrix, int row, int column)
        : base(matrix, row, column) { }

    public double Probability { get; internal init; }

    /// <summary>0 when the probability is exact.</summary>
    public double StandardError { get; internal init; }

    public bool IsExact => StandardError == 0;

    public bool IsReliable { get; internal init; }

    public long Seed { get; internal init; }

    /// <summary>The name of the matrix.</summary>
    public string? Name => Matrix.Name;
}

/// <summary>One pair of a random assignment.</summary>
public sealed class DrawnPair : MatrixPair
{
    internal DrawnPair(Matrix matrix, int row, int column)
        : base(matrix, row, column) { }

    /// <summary>Counted from 1.</summary>
    public int Draw { get; internal init; }

    /// <summary>False when the draw came from particles, and so is only close to fair.</summary>
    public bool IsExact { get; internal init; }

    public long Seed { get; internal init; }

    /// <summary>The name of the matrix.</summary>
    public string? Name => Matrix.Name;
}

/// <summary>One pair of one of the heaviest assignments.</summary>
public sealed class RankedPair : MatrixPair
{
    internal RankedPair(Matrix matrix, int row, int column)
        : base(matrix, row, column) { }

    /// <summary>Counted from 1, the heaviest.</summary>
    public int Rank { get; internal init; }

    /// <summary>The natural logarithm of the whole assignment's weight.</summary>
    public double LogWeight { get; internal init; }

    /// <summary>The whole assignment's cost, if the matrix holds costs.</summary>
    public double? Cost => Matrix.Meaning == EntryMeaning.Cost ? 0 - LogWeight : null;

    /// <summary>True when it is proven that only the ranks before it can be heavier.</summary>
    public bool IsOptimal { get; internal init; }

    /// <summary>The name of the matrix.</summary>
    public string? Name => Matrix.Name;
}
