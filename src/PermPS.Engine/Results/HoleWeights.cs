using System.Collections;
using System.Globalization;

namespace PermPS;

/// <summary>The weight of each hole, row by row. AdaptiveSmc has one row.</summary>
public sealed class HoleWeights : IReadOnlyList<double>
{
    private readonly double[] weights;

    internal HoleWeights(double[] weights, int columnCount) => (this.weights, ColumnCount) = (weights, columnCount);

    public int Count => weights.Length;

    public int ColumnCount { get; }

    public double this[int index] => weights[index];

    public double this[int row, int column] => weights.AsSpan(row * ColumnCount, ColumnCount)[column];

    public IEnumerator<double> GetEnumerator() => ((IEnumerable<double>)weights).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>The numbers with spaces between them, so that they fill one cell of a CSV file.</summary>
    public override string ToString() =>
        string.Join(' ', weights.Select(weight => weight.ToString("g6", CultureInfo.InvariantCulture)));
}
