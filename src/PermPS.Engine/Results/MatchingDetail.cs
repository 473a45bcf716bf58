using PermPS.Reduce;

namespace PermPS;

/// <summary>Why a matrix has no assignment, or else which pairs are in all of them and which in none.</summary>
public sealed class MatchingDetail
{
    private const int MostNamed = 8;

    internal MatchingDetail(Matrix matrix, Decomposition reduced)
    {
        (Name, HasMatching, MostPairs) = (matrix.Name, reduced.HasMatching, reduced.Matching.Size);
        if (!HasMatching)
        {
            (List<int> crowd, List<int> scarce) = reduced.Matching.Bottleneck();
            (Rows, Columns) = (
                [.. (reduced.IsTransposed ? scarce : crowd).Select(matrix.RowLabel)],
                [.. (reduced.IsTransposed ? crowd : scarce).Select(matrix.ColumnLabel)]
            );
            (string rows, string columns) = (Describe(Rows, "row"), Describe(Columns, "column"));
            Reason =
                $"There is no assignment: {(reduced.IsTransposed ? columns : rows)} "
                + (
                    scarce.Count == 0
                        ? $"can take no {(reduced.IsTransposed ? "row" : "column")}."
                        : $"can only take {(reduced.IsTransposed ? rows : columns)}."
                );
            return;
        }

        int[] blockSize = new int[matrix.NonZeroCount];
        foreach (Block block in reduced.Blocks)
        {
            foreach (int entry in reduced.Entries(block))
            {
                blockSize[entry] = block.Size;
            }
        }

        MatrixPair[] Where(int size) =>
            [
                .. Enumerable
                    .Range(0, matrix.RowCount)
                    .SelectMany(i =>
                        Enumerable
                            .Range(matrix.Pattern.Start[i], matrix.Pattern[i].Length)
                            .Where(k => blockSize[k] == size)
                            .Select(k => new MatrixPair(matrix, i, matrix.Pattern.Column[k]))
                    ),
            ];
        (ForcedPairs, UnusablePairs) = (Where(1), Where(0));
        Reason =
            $"There is an assignment. Pairs that all assignments use: {ForcedPairs.Count}. Allowed pairs that none uses: {UnusablePairs.Count}.";
    }

    public string? Name { get; }

    public bool HasMatching { get; }

    /// <summary>The finding in a sentence.</summary>
    public string Reason { get; }

    /// <summary>The most pairs that can be made at once.</summary>
    public int MostPairs { get; }

    /// <summary>Without an assignment: the rows that compete for too few columns. In a tall matrix it is the columns that compete.</summary>
    public IReadOnlyList<object> Rows { get; } = [];

    /// <summary>Without an assignment: all the columns that those rows can take.</summary>
    public IReadOnlyList<object> Columns { get; } = [];

    public IReadOnlyList<MatrixPair> ForcedPairs { get; } = [];

    public IReadOnlyList<MatrixPair> UnusablePairs { get; } = [];

    public override string ToString() => Reason;

    private static string Describe(IReadOnlyList<object> labels, string kind) =>
        labels.Count == 1
            ? $"{kind} {labels[0]}"
            : $"these {labels.Count} {kind}s ({string.Join(", ", labels.Take(MostNamed))}{(labels.Count > MostNamed ? ", ..." : "")})";
}
