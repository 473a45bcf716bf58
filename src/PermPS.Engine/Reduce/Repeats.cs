using PermPS.Matrices;
using PermPS.Numerics;

namespace PermPS.Reduce;

/// <summary>The rows of a matrix, grouped into classes of equal ones.</summary>
internal sealed class Repeats
{
    private Repeats(Matrix matrix, List<List<int>> classes)
    {
        Matrix = matrix;
        Classes = classes;
    }

    public Matrix Matrix { get; }

    /// <summary>The rows of each class. The first stands for all.</summary>
    public List<List<int>> Classes { get; }

    /// <summary>Every row in a class of its own.</summary>
    public static Repeats None(Matrix matrix) =>
        new(matrix, [.. Enumerable.Range(0, matrix.RowCount).Select(row => new List<int> { row })]);

    public static Repeats Of(Matrix matrix)
    {
        var classes = new List<List<int>>();
        var known = new Dictionary<int, List<int>>(new RowComparer(matrix));
        for (int row = 0; row < matrix.RowCount; row++)
        {
            Pulse.Count(1 + matrix.Pattern[row].Length);
            if (!known.TryGetValue(row, out List<int>? members))
            {
                members = [];
                known[row] = members;
                classes.Add(members);
            }

            members.Add(row);
        }

        return new Repeats(matrix, classes);
    }

    private sealed class RowComparer(Matrix matrix) : IEqualityComparer<int>
    {
        // The hash only has to tell rows apart, so any large odd multiplier and any uneven weight would do.
        private const long Multiplier = 0x2545F4914F6CDD1D;
        private const int FoldedBits = 29;
        private const double ImaginaryWeight = 3.7;

        private readonly Pattern pattern = matrix.Pattern;

        public bool Equals(int x, int y) =>
            pattern[x].SequenceEqual(pattern[y])
            && Enumerable
                .Range(0, pattern[x].Length)
                .All(k => matrix.At(pattern.Start[x] + k) == matrix.At(pattern.Start[y] + k));

        public int GetHashCode(int row)
        {
            long hash = 0;
            for (int k = pattern.Start[row]; k < pattern.Start[row + 1]; k++)
            {
                long mixed = (hash ^ (hash >>> FoldedBits)) * Multiplier;
                double value = matrix.Real[k] + ImaginaryWeight * matrix.Imaginary(k);
                hash = mixed + pattern.Column[k] + BitConverter.DoubleToInt64Bits(value);
            }

            return hash.GetHashCode();
        }
    }
}
