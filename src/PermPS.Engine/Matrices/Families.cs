using PermPS.Numerics;

namespace PermPS.Matrices;

/// <summary>Standard 0/1 matrices, for experiments and tests.</summary>
internal static class Families
{
    /// <summary>
    /// A random matrix that fills at most one free cell in this many draws its entries, so that the time follows their
    /// number. A denser one decides cell by cell. A change gives every seed near the limit another matrix.
    /// </summary>
    private const int SparseCellsPerEntry = 50;

    public static Matrix Ones(int rows, int columns) => MatrixBuilder.From(rows, columns, (_, _) => new Entry(1));

    /// <summary>No row may take its own column.</summary>
    public static Matrix Derangements(int n) => MatrixBuilder.From(n, n, (i, j) => new Entry(i == j ? 0 : 1));

    /// <summary>No row may take its own column or the next, around a table.</summary>
    public static Matrix Menage(int n) =>
        MatrixBuilder.From(n, n, (i, j) => new Entry(j == i || j == (i + 1) % n ? 0 : 1));

    /// <summary>
    /// The black cells of a board against the white ones beside them. On an even board, a matching is a tiling by
    /// dominoes.
    /// </summary>
    public static Matrix Grid(int height, int width)
    {
        // The two colours are numbered apart, each in reading order.
        int Number(int y, int x) => (y * width + x) / 2;
        bool IsOnBoard(int y, int x) => y >= 0 && y < height && x >= 0 && x < width;

        var builder = new MatrixBuilder();
        for (int y = 0; y < height; y++)
        {
            for (int x = y % 2; x < width; x += 2)
            {
                (int Y, int X)[] neighbours = [(y - 1, x), (y, x - 1), (y, x + 1), (y + 1, x)];
                foreach ((int whiteY, int whiteX) in neighbours)
                {
                    if (IsOnBoard(whiteY, whiteX))
                    {
                        builder.Add(Number(y, x), Number(whiteY, whiteX), new Entry(1));
                    }
                }
            }
        }

        int cells = height * width;
        return builder.Build(rowCount: (cells + 1) / 2, columnCount: cells / 2);
    }

    /// <summary>
    /// So many random assignments that share no pair, so that every row and column has that many entries. The degree
    /// must be under half of n.
    /// </summary>
    public static Matrix Regular(int n, int degree, long seed)
    {
        RandomStream random = StreamKey.FromSeed(seed).Open();
        var builder = new MatrixBuilder();
        HashSet<(int Row, int Column)> taken = [];
        int[] partner = [.. Enumerable.Range(0, n)];
        for (int layer = 0; layer < degree; layer++)
        {
            random.Shuffle<int>(partner);
            for (int row = 0; row < n; row++)
            {
                while (taken.Contains((row, partner[row])))
                {
                    SwapIfFree(row, random.Next(n));
                }
            }

            for (int row = 0; row < n; row++)
            {
                taken.Add((row, partner[row]));
                builder.Add(row, partner[row], new Entry(1));
            }
        }

        return builder.Build(n, n);

        void SwapIfFree(int row, int other)
        {
            if (!taken.Contains((other, partner[row])))
            {
                (partner[row], partner[other]) = (partner[other], partner[row]);
            }
        }
    }

    /// <summary>
    /// Exactly <paramref name="ones"/> entries: a random assignment first, as far as they reach, and the rest anywhere.
    /// </summary>
    public static Matrix Random(int rows, int columns, long ones, long seed)
    {
        RandomStream random = StreamKey.FromSeed(seed).Open();
        int[] partner = [.. Enumerable.Range(0, Math.Max(rows, columns))];
        random.Shuffle<int>(partner);
        IEnumerable<int> plantedRows = Enumerable.Range(0, rows).Where(row => partner[row] < columns).Take((int)ones);
        HashSet<(int Row, int Column)> chosen = [.. plantedRows.Select(row => (row, partner[row]))];

        long missing = ones - chosen.Count;
        long freeCells = (long)rows * columns - chosen.Count;
        bool isDense = missing > freeCells / SparseCellsPerEntry;
        return isDense ? MatrixBuilder.From(rows, columns, DecideCell) : DrawEntries();

        // Selection sampling: taking each cell with chance missing / freeCells ends with none missing.
        Entry DecideCell(int row, int column)
        {
            if (partner[row] == column)
            {
                return new Entry(1);
            }

            int taken = random.NextDouble() * freeCells < missing ? 1 : 0;
            freeCells--;
            missing -= taken;
            return new Entry(taken);
        }

        Matrix DrawEntries()
        {
            while (chosen.Count < ones)
            {
                chosen.Add((random.Next(rows), random.Next(columns)));
            }

            var builder = new MatrixBuilder();
            foreach ((int row, int column) in chosen)
            {
                builder.Add(row, column, new Entry(1));
            }

            return builder.Build(rows, columns);
        }
    }
}
