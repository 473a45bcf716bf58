namespace PermPS.Matrices;

/// <summary>
/// What a matrix asks of its assignments besides using its entries, as the user gave it.
/// A forbidden pair is no limit: it is an entry that the matrix no longer has.
/// </summary>
internal sealed record Limits
{
    public static Limits None { get; } = new();

    /// <summary>Null while the side has not been given.</summary>
    public Quota[]? PerRow { get; init; }

    public Quota[]? PerColumn { get; init; }

    /// <summary>In reading order, each once. One that is no entry of the matrix leaves no assignment.</summary>
    public (int Row, int Column)[] Required { get; init; } = [];

    /// <summary>True makes every least 0, and counts only the assignments with the most pairs.</summary>
    public bool Largest { get; init; }

    public bool IsEmpty => PerRow is null && PerColumn is null && Required.Length == 0 && !Largest;

    /// <summary>What each line may have, with the sides that were not given filled in.</summary>
    public Quotas QuotasFor(int rowCount, int columnCount)
    {
        Quotas quotas =
            PerRow is null && PerColumn is null
                ? Quotas.Usual(rowCount, columnCount)
                : new Quotas(PerRow ?? OneEach(rowCount), PerColumn ?? OneEach(columnCount));
        return Largest ? new Quotas(WithoutLeast(quotas.Rows), WithoutLeast(quotas.Columns)) : quotas;
    }

    private static Quota[] OneEach(int count) => [.. Enumerable.Repeat(Quota.One, count)];

    private static Quota[] WithoutLeast(Quota[] quotas) => Array.ConvertAll(quotas, quota => quota with { Least = 0 });
}
