using PermPS.Numerics;

namespace PermPS.Matrices;

/// <summary>Standard 0/1 matrices, for experiments and tests.</summary>
internal static class Families
{
    public static Matrix Ones(int rows, int columns) => MatrixBuilder.From(rows, columns, (_, _) => new Entry(1));

    /// <summary>No row may take its own column.</summary>
    public static Matrix Derangements(int n) => MatrixBuilder.From(n, n, (i, j) => new Entry(i == j ? 0 : 1));

    /// <summary>No row may take its own column or the next, around a table.</summary>
    public static Matrix Menage(int n) =>
        MatrixBuilder.From(n, n, (i, j) => new Entry(j == i || j == (i + 1) % n ? 0 : 1));

    /// <summary>The black cells of a board against the white ones beside them. On an even board, a matching is a tiling by dominoes.</summary>
    public static Matrix Grid(int height, int width)
    {
        var builder = new MatrixBuilder();
        for (int r = 0; r < height; r++)
        {
            for (int c = r % 2; c < width; c += 2)
            {
                foreach ((int y, int x) in new[] { (r - 1, c), (r, c - 1), (r, c + 1), (r + 1, c) })
                {
                    builder.Add(
                        (r * width + c) / 2,
                        (y * width + x) / 2,
                        new Entry(y >= 0 && y < height && x >= 0 && x < width ? 1 : 0)
                    );
                }
            }
        }

        return builder.Build((height * width + 1) / 2, height * width / 2);
    }

    /// <summary>Exactly <paramref name="ones"/> entries: a random assignment first, as far as they reach, and the rest anywhere.</summary>
    public static Matrix Random(int rows, int columns, long ones, long seed)
    {
        RandomStream random = StreamKey.FromSeed(seed).Open();
        int[] partner = [.. Enumerable.Range(0, Math.Max(rows, columns))];
        random.Shuffle<int>(partner);
        HashSet<(int Row, int Column)> chosen =
        [
            .. Enumerable.Range(0, rows).Where(i => partner[i] < columns).Take((int)ones).Select(i => (i, partner[i])),
        ];
        long wanted = ones - chosen.Count,
            left = (long)rows * columns - chosen.Count;

        // A dense matrix decides cell by cell. A sparse one draws its entries, so that the time follows their number.
        if (wanted > left / 50)
        {
            return MatrixBuilder.From(rows, columns, (i, j) =>
            {
                bool planted = partner[i] == j,
                    taken = !planted && random.NextDouble() * left-- < wanted;
                wanted -= taken ? 1 : 0;
                return new Entry(planted || taken ? 1 : 0);
            });
        }

        while (chosen.Count < ones)
        {
            chosen.Add((random.Next(rows), random.Next(columns)));
        }

        var builder = new MatrixBuilder();
        foreach ((int i, int j) in chosen)
        {
            builder.Add(i, j, new Entry(1));
        }

        return builder.Build(rows, columns);
    }
}
