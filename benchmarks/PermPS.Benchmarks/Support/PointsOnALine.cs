using PermPS.Matrices;

namespace PermPS.Benchmarks;

/// <summary>Rows and columns are random points on a line, four of each to a unit. An entry is exp(-|x - y|).</summary>
internal sealed class PointsOnALine
{
    private const double PointsPerUnit = 4;

    private readonly double[] rows;
    private readonly double[] columns;

    public PointsOnALine(int n)
    {
        var random = new Random(n);
        double[] Points() => [.. Enumerable.Range(0, n).Select(_ => random.NextDouble() * n / PointsPerUnit)];
        rows = Points();
        columns = Points();
    }

    public Matrix Matrix =>
        MatrixBuilder.From(rows.Length, columns.Length, (i, j) => new Entry(Math.Exp(-Math.Abs(rows[i] - columns[j]))));

    /// <summary>
    /// Goes along the line. Each point waits for a later partner, or takes one that waits. A gap costs its length once
    /// for each point that waits, so only their number matters.
    /// </summary>
    public double LogPermanent()
    {
        (double Place, bool IsRow)[] points =
        [
            .. rows.Select(x => (x, true)).Concat(columns.Select(y => (y, false))).Order(),
        ];
        Dictionary<(int Rows, int Columns), WideNumber> waiting = new() { [(0, 0)] = 1 };
        double last = 0;
        foreach ((double place, bool isRow) in points)
        {
            Dictionary<(int Rows, int Columns), WideNumber> next = [];
            foreach (((int r, int c), WideNumber weight) in waiting)
            {
                WideNumber arrived = weight * Math.Exp(-(r + c) * (place - last));
                Add(isRow ? (r + 1, c) : (r, c + 1), arrived);
                int partners = isRow ? c : r;
                if (partners > 0)
                {
                    Add(isRow ? (r, c - 1) : (r - 1, c), arrived * partners);
                }
            }

            waiting = next;
            last = place;

            void Add((int, int) state, WideNumber weight) => next[state] = next.GetValueOrDefault(state) + weight;
        }

        return waiting[(0, 0)].Log;
    }
}
