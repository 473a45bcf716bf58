namespace PermPS.Tests;

/// <summary>Matrices of planar bipartite graphs.</summary>
internal static class PlanarGraphs
{
    /// <summary>
    /// Starts from a square, and splits faces by paths of one edge or three. Every connected planar graph in which each
    /// edge lies in a matching arises so. Vertex 2k is row k, and vertex 2k + 1 is column k.
    /// </summary>
    public static double[,] ByEars(int n, Random random)
    {
        double[,] a = new double[n, n];
        List<int[]> faces =
        [
            [0, 1, 2, 3],
            [0, 1, 2, 3],
        ];
        Draw([0, 1, 2, 3, 0]);
        double chordShare = 0.8 * random.NextDouble();
        for (int vertices = 4; vertices < 2 * n; )
        {
            int[] face = faces[random.Next(faces.Count)];
            int turn = random.Next(face.Length);
            int[] around = [.. face[turn..], .. face[..turn]];
            int end = 1 + 2 * random.Next(face.Length / 2);
            bool isChord = random.NextDouble() < chordShare;
            if (isChord && Cell(around[0], around[end]) != 0)
            {
                continue;
            }

            int side = around[0] % 2;
            int[] inner = isChord ? [] : [vertices + 1 - side, vertices + side];
            vertices += inner.Length;
            Draw([around[0], .. inner, around[end]]);
            faces.Remove(face);
            faces.Add([.. around[..(end + 1)], .. Enumerable.Reverse(inner)]);
            faces.Add([.. around[end..], around[0], .. inner]);
        }

        return a;

        ref double Cell(int x, int y) => ref x % 2 == 0 ? ref a[x / 2, y / 2] : ref a[y / 2, x / 2];

        void Draw(int[] path)
        {
            for (int k = 1; k < path.Length; k++)
            {
                Cell(path[k - 1], path[k]) = 1;
            }
        }
    }

    /// <summary>
    /// Cells of a board. Without some of the upright sides between them, they are a honeycomb's triangles.
    /// </summary>
    public static double[,] Cells(IEnumerable<(int X, int Y)> cells, bool asTriangles = false)
    {
        (int X, int Y)[] black = [.. cells.Where(cell => (cell.X + cell.Y) % 2 == 0)];
        (int X, int Y)[] white = [.. cells.Except(black)];
        return Make.Array(black.Length, white.Length, (i, j) =>
        {
            int across = white[j].X - black[i].X;
            int down = white[j].Y - black[i].Y;
            bool touch = Math.Abs(across) + Math.Abs(down) == 1;
            return touch && !(asTriangles && down == -1) ? 1.0 : 0;
        });
    }

    public static IEnumerable<(int X, int Y)> Board(int width, int height) =>
        Enumerable.Range(0, width * height).Select(k => (k % width, k / width));

    public static double[,] AztecDiamond(int order) =>
        Cells(
            Board(2 * order, 2 * order)
                .Where(cell => Math.Abs(cell.X + 0.5 - order) + Math.Abs(cell.Y + 0.5 - order) <= order)
        );

    /// <summary>The triangles of a regular hexagon. Each black one has its base below.</summary>
    public static double[,] Hexagon(int side)
    {
        bool IsInside((int X, int Y) cell)
        {
            int fromEdge = Math.Min(cell.Y, 2 * side - 1 - cell.Y);
            return Math.Abs(cell.X - 3 * side) <= side + fromEdge;
        }

        return Cells(Board(6 * side, 2 * side).Where(IsInside), asTriangles: true);
    }
}
