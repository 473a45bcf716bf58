using PermPS.Matrices;
using PermPS.Model;
using PermPS.Plan;

namespace PermPS.Questions;

/// <summary>
/// What makes one assignment better than another. In falling order: it comes nearer to the hoped-for leasts, has more
/// pairs under -Largest, keeps more given pairs, is heavier, and adds fewer pairs to given ones.
/// </summary>
/// <param name="Rules">
/// Over the matrix's entries. They hold in place of the matrix's own, whose totals are the same.
/// </param>
internal sealed record Goal(Matrix Matrix, RuleSet Rules)
{
    /// <summary>By entry. Null when no assignment is being repaired.</summary>
    public bool[]? IsGiven { get; init; }

    /// <summary>Rules whose least need not be reached.</summary>
    public LineRule[] Hoped { get; init; } = [];

    /// <summary>Makes ties fall at random.</summary>
    public long? Seed { get; init; }

    /// <summary>No assignment has more pairs.</summary>
    public int MostPairs =>
        (int)Math.Min(Matrix.NonZeroCount, Math.Min(Matrix.Totals.Rows.Sum(Most), Matrix.Totals.Columns.Sum(Most)));

    /// <summary>True when all assignments are seen to have the same number of pairs.</summary>
    public bool HasOneSize =>
        Matrix.Limits.Largest
        || Matrix.Totals.Rows.All(limit => limit.IsFixed)
        || Matrix.Totals.Columns.All(limit => limit.IsFixed);

    private static long Most(Limit limit) => limit.Most;
}

/// <summary>The best assignment that was found.</summary>
/// <param name="Entries">Rising.</param>
/// <param name="Doubt">Why it is not proven to be the best, as a sentence. Null when it is.</param>
internal sealed record Optimum(int[] Entries, string? Doubt = null);
