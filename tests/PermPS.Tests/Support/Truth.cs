using System.Numerics;

namespace PermPS.Tests;

/// <summary>Permanents from their definition, sharing no code with the engine.</summary>
internal static class Truth
{
    /// <summary>Expands along the rows of the shorter side, and remembers each set of used columns.</summary>
    public static T Permanent<T>(T[,] a)
        where T : INumberBase<T>
    {
        bool tall = a.GetLength(0) > a.GetLength(1);
        int m = a.GetLength(tall ? 1 : 0),
            n = a.GetLength(tall ? 0 : 1);
        var known = new Dictionary<long, T>();
        return Expand(0, 0);

        T Expand(int row, long used)
        {
            if (row == m)
            {
                return T.One;
            }

            if (!known.TryGetValue(used, out T sum))
            {
                sum = T.Zero;
                for (int j = 0; j < n; j++)
                {
                    T entry = tall ? a[j, row] : a[row, j];
                    sum += (used >> j & 1) == 0 && !T.IsZero(entry) ? entry * Expand(row + 1, used | 1L << j) : T.Zero;
                }

                known[used] = sum;
            }

            return sum;
        }
    }

    public static IEnumerable<int[]> Permutations(int n) =>
        n == 0
            ?
            [
                [],
            ]
            : Permutations(n - 1)
                .SelectMany(shorter =>
                    Enumerable.Range(0, n).Select(at => (int[])[.. shorter[..at], n - 1, .. shorter[at..]])
                );

    public static BigInteger Factorial(int n) => n == 0 ? 1 : n * Factorial(n - 1);

    public static BigInteger Derangements(int n) => n == 0 ? 1 : n * Derangements(n - 1) + (n % 2 == 0 ? 1 : -1);

    /// <summary>Touchard's formula.</summary>
    public static BigInteger Menage(int n) =>
        Enumerable
            .Range(0, n + 1)
            .Aggregate(BigInteger.Zero, (sum, k) =>
                sum + (k % 2 == 0 ? 1 : -1) * (2 * n * Choose(2 * n - k, k) / (2 * n - k)) * Factorial(n - k)
            );

    public static BigInteger Choose(int n, int k) =>
        k < 0 || k > n ? 0 : Factorial(n) / Factorial(k) / Factorial(n - k);

    /// <summary>Kasteleyn's product for the domino tilings of a board.</summary>
    public static double LogTilings(int height, int width) =>
        Enumerable
            .Range(1, height)
            .Sum(j =>
                Enumerable
                    .Range(1, width)
                    .Sum(k =>
                        Math.Log(
                            4 * Math.Pow(Math.Cos(Math.PI * j / (height + 1)), 2)
                                + 4 * Math.Pow(Math.Cos(Math.PI * k / (width + 1)), 2)
                        )
                    )
            ) / 4;
}
