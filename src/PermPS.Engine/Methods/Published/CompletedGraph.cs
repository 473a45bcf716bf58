using PermPS.Numerics;

namespace PermPS.Methods.Published;

/// <summary>
/// A matrix with its zeros filled in. The activity of a pair is its entry over the largest entry, or the stage's activity
/// if that is more. For a 0/1 matrix this is the paper's φ. A wide matrix gets rows of ones to make it square.
/// </summary>
internal sealed class CompletedGraph
{
    /// <summary>1/n! must fit a double, with room for the hole weights.</summary>
    public const int LargestSize = 128;

    private readonly double[] entries;
    private readonly Lazy<double[][]> ideal;

    public CompletedGraph(Matrix matrix, CoolingSchedule schedule)
    {
        int n = Size = matrix.ColumnCount,
            m = matrix.RowCount;
        WideNumber largest = Enumerable.Range(0, matrix.NonZeroCount).Max(k => matrix.At(k).WideReal);
        entries =
        [
            .. Enumerable
                .Range(0, n * n)
                .Select(k => k / n < m ? (double)(matrix.At(k / n, k % n).WideReal / largest) : 1),
        ];
        Factor = largest.Pow(m) / WideNumber.Factorial(n - m);
        HasZeros = matrix.NonZeroCount < m * n;

        WideNumber weakest = Enumerable.Range(0, matrix.NonZeroCount).Min(k => matrix.At(k).WideReal) / largest;
        if (weakest.Pow(n) / WideNumber.Factorial(n) < 1e-280)
        {
            throw new RefusalException(
                "The entries span too many orders of magnitude for the paper's methods, which do not scale them. Use -Method AdaptiveSmc."
            );
        }

        Weakest = (double)weakest;
        Cooling = [.. Published.Cooling.Activities(schedule, n, Weakest)];
        ideal = new(() => new double[Cooling.Length][]);
    }

    public int Size { get; }

    /// <summary>The matrix's permanent over that of the graph.</summary>
    public WideNumber Factor { get; }

    public bool HasZeros { get; }

    public double Weakest { get; }

    /// <summary>The activity of a missing edge at stages 0 to r.</summary>
    public double[] Cooling { get; }

    public int LastStage => Cooling.Length - 1;

    /// <summary>The paper's Z₀: n! perfect matchings, and as much again for each of the n² holes.</summary>
    public WideNumber FirstNormaliser => WideNumber.Factorial(Size) * (Size * Size + 1);

    public double[] Activities(int stage) => Array.ConvertAll(entries, entry => Math.Max(entry, Cooling[stage]));

    /// <summary>1 for an edge of the original graph, else 0.</summary>
    public double[] Edges() => Array.ConvertAll(entries, entry => entry > 0 ? 1.0 : 0);

    public double[] IdealWeights(int stage) =>
        ideal.Value[stage] ??= Published.IdealWeights.Of(Activities(stage), Size);

    public double? DistanceFromIdeal(int stage, double[] holeWeights) =>
        Size > Published.IdealWeights.LargestCheap
            ? null
            : IdealWeights(stage).Zip(holeWeights, (ideal, learnt) => Math.Max(ideal / learnt, learnt / ideal)).Max();
}
