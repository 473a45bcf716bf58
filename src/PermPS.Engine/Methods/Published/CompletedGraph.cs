using PermPS.Numerics;

namespace PermPS.Methods.Published;

/// <summary>
/// A matrix with its zeros filled in. The activity of a pair is its entry over the largest entry, or the stage's
/// activity if that is more. For a 0/1 matrix this is the paper's φ. A wide matrix gets rows of ones to make it square.
/// </summary>
internal sealed class CompletedGraph
{
    /// <summary>1/n! must fit a double, with room for the hole weights.</summary>
    public const int LargestSize = 128;

    /// <summary>A matching's weight must fit a double too, with the same room.</summary>
    private const double LeastWeight = 1e-280;

    private readonly double[] entries;

    /// <summary>The ideal weights of those stages that were asked for.</summary>
    private readonly double[]?[] idealWeights;

    public CompletedGraph(Matrix matrix, CoolingSchedule schedule)
    {
        int m = matrix.RowCount;
        int n = matrix.ColumnCount;
        WideNumber[] nonZeros = [.. Enumerable.Range(0, matrix.NonZeroCount).Select(k => matrix.At(k).WideReal)];
        WideNumber largest = nonZeros.Max();
        WideNumber weakest = nonZeros.Min() / largest;
        if (weakest.Pow(n) / WideNumber.Factorial(n) < LeastWeight)
        {
            throw new RefusalException(
                "The entries span too many orders of magnitude for the paper's methods, which do not scale them. "
                    + "Use -Method AdaptiveSmc."
            );
        }

        entries = new double[n * n];
        foreach ((int i, int j, int k) in matrix.Pattern.Entries())
        {
            entries[i * n + j] = (double)(nonZeros[k] / largest);
        }

        Span<double> padding = entries.AsSpan(m * n);
        padding.Fill(1);

        Size = n;
        Factor = largest.Pow(m) / WideNumber.Factorial(n - m);
        HasZeros = matrix.NonZeroCount < m * n;
        Weakest = (double)weakest;
        Cooling = [.. Published.Cooling.Activities(schedule, n, Weakest)];
        idealWeights = new double[Cooling.Length][];
    }

    public int Size { get; }

    /// <summary>The matrix's permanent over that of the graph.</summary>
    public WideNumber Factor { get; }

    public bool HasZeros { get; }

    /// <summary>The smallest entry that is not zero, over the largest.</summary>
    public double Weakest { get; }

    /// <summary>The activity of a missing edge at stages 0 to r.</summary>
    public double[] Cooling { get; }

    public int LastStage => Cooling.Length - 1;

    /// <summary>The paper's Z₀: n! perfect matchings, and as much again for each of the n² holes.</summary>
    public WideNumber FirstNormaliser => WideNumber.Factorial(Size) * (Size * Size + 1);

    /// <summary>The factor by which each activity changes from one stage to the next.</summary>
    public static double[] Change(double[] before, double[] after) => [.. after.Zip(before, (to, from) => to / from)];

    /// <summary>The ideal weights of stage 0, where every minor is the permanent over n.</summary>
    public double[] FirstHoleWeights() => [.. Enumerable.Repeat((double)Size, Size * Size)];

    public double[] Activities(int stage) => Array.ConvertAll(entries, entry => Math.Max(entry, Cooling[stage]));

    /// <summary>1 for an edge of the original graph, else 0.</summary>
    public double[] Edges() => Array.ConvertAll(entries, entry => entry > 0 ? 1.0 : 0);

    public double[] IdealWeights(int stage) =>
        idealWeights[stage] ??= Published.IdealWeights.Of(Activities(stage), Size);

    /// <summary>The largest factor by which a hole weight is off, or null where that is too costly to know.</summary>
    public double? DistanceFromIdeal(int stage, double[] holeWeights) =>
        Size > Published.IdealWeights.LargestCheap
            ? null
            : IdealWeights(stage).Zip(holeWeights, (ideal, learnt) => Math.Max(ideal / learnt, learnt / ideal)).Max();
}
