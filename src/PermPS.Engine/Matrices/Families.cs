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

    /// <summary>What a set of cells takes for each.</summary>
    private const int SetBytes = 24;

    private const int NeighboursOfCell = 4;

    public static Matrix Ones(int rows, int columns) =>
        MatrixBuilder.From(rows, columns, (_, _) => new Entry(1), (long)rows * columns);

    /// <summary>No row may take its own column.</summary>
    public static Matrix Derangements(int n) =>
        MatrixBuilder.From(n, n, (i, j) => new Entry(i == j ? 0 : 1), n * (n - 1L));

    /// <summary>No row may take its own column or the next, around a table.</summary>
    public static Matrix Menage(int n) =>
        MatrixBuilder.From(n, n, (i, j) => new Entry(j == i || j == (i + 1) % n ? 0 : 1), n * Math.Max(0, n - 2L));

    /// <summary>
    /// The black cells of a board against the white ones beside them. On an even board, a matching is a tiling by
    /// dominoes.
    /// </summary>
    public static Matrix Grid(int height, int width)
    {
        // The two colours are numbered apart, each in reading order.
        int Number(int y, int x) => (y * width + x) / 2;
        bool IsOnBoard(int y, int x) => y >= 0 && y < height && x >= 0 && x < width;

        int cells = height * width;
        int blackCells = (cells + 1) / 2;
        var builder = MatrixBuilder.For((long)NeighboursOfCell * blackCells, inOrder: true);
        for (int y = 0; y < height; y++)
        {
            for (int x = y % 2; x < width; x += 2)
            {
                Pulse.Count(NeighboursOfCell);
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

        return builder.Build(rowCount: blackCells, columnCount: cells / 2);
    }

    /// <summary>
    /// So many random assignments that share no pair, so that every row and column has that many entries. The degree
    /// must be under half of n.
    /// </summary>
    public static Matrix Regular(int n, int degree, long seed)
    {
        RandomStream random = StreamKey.FromSeed(seed).Open();
        var builder = MatrixBuilder.For((long)n * degree, inOrder: false, SetBytes);
        HashSet<(int Row, int Column)> taken = new(n * degree);
        int[] partner = [.. Enumerable.Range(0, n)];
        for (int layer = 0; layer < degree; layer++)
        {
            random.Shuffle<int>(partner);
            for (int row = 0; row < n; row++)
            {
                Pulse.Count();
                while (taken.Contains((row, partner[row])))
                {
                    SwapIfFree(row, random.Next(n));
                }
            }

            for (int row = 0; row < n; row++)
            {
                Pulse.Count();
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
        return isDense ? MatrixBuilder.From(rows, columns, DecideCell, ones) : DrawEntries();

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
            var builder = MatrixBuilder.For(ones, inOrder: false, SetBytes);
            chosen.EnsureCapacity((int)ones);
            while (chosen.Count < ones)
            {
                Pulse.Count();
                Pulse.Count();
                chosen.Add((random.Next(rows), random.Next(columns)));
            }

            foreach ((int row, int column) in chosen.Pulsing())
            {
                builder.Add(row, column, new Entry(1));
            }

            return builder.Build(rows, columns);
        }
    }
}
