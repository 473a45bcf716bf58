using PermPS.Matrices;

namespace PermPS.Tests;

/// <summary>The matrix exp(-|x - y|) of random points on a line, which has an exact sum at any size.</summary>
internal sealed class PointsOnLine
{
    private readonly int n;

    /// <summary>Those of the rows, and then those of the columns.</summary>
    private readonly double[] places;

    public PointsOnLine(int n, double length, int seed)
    {
        this.n = n;
        var random = new Random(seed);
        places = [.. Enumerable.Range(0, 2 * n).Select(_ => length * random.NextDouble())];
    }

    public Matrix Matrix =>
        MatrixBuilder.From(n, n, (i, j) => new Entry(Math.Exp(-Math.Abs(places[i] - places[n + j]))));

    /// <summary>
    /// Walks along the line. Each point opens a pair or closes one, and every open pair pays for the way walked.
    /// </summary>
    public double LogPermanent()
    {
        // By the open rows. The open columns are that many less the lead of the rows so far.
        var ways = new WideNumber[n + 2];
        ways[0] = 1;
        int lead = 0;
        double last = 0;
        foreach (int point in Enumerable.Range(0, 2 * n).OrderBy(point => places[point]))
        {
            bool isRow = point < n;
            var next = new WideNumber[n + 2];
            for (int rows = Math.Max(0, lead); rows <= n; rows++)
            {
                int columns = rows - lead;
                WideNumber arriving = ways[rows] * Math.Exp(-(rows + columns) * (places[point] - last));
                if (isRow)
                {
                    next[rows + 1] += arriving;
                    next[rows] += arriving * columns;
                }
                else
                {
                    next[rows] += arriving;
                    next[Math.Max(0, rows - 1)] += arriving * rows;
                }
            }

            ways = next;
            lead += isRow ? 1 : -1;
            last = places[point];
        }

        return ways[0].Log;
    }
}
