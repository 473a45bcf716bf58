using PermPS.Matrices;

namespace PermPS.Benchmarks;

/// <summary>
/// Large matrices with a structure that gives their count exactly. Their lines come in a random order.
/// </summary>
internal static class StructuredCases
{
    public static Matrix Menage(int n) => Shuffled(Families.Menage(n));

    /// <summary>Nobody gives to their own household, of one to six people.</summary>
    public static Matrix Households(int people)
    {
        var random = new Random(people);
        int[] household =
        [
            .. Enumerable.Range(0, people).SelectMany(number => Enumerable.Repeat(number, random.Next(1, 7))),
        ];
        return Shuffled(MatrixBuilder.From(people, people, (i, j) => new Entry(household[i] == household[j] ? 0 : 1)));
    }

    public static Matrix Board(int side, Func<Random, Entry>? weight = null) =>
        Shuffled(Families.Grid(side, side), weight);

    /// <summary>Row i has the first i + lead columns. It is built in its compressed form, to spare memory.</summary>
    public static Matrix Staircase(int rows, int columns, int lead)
    {
        var random = new Random(rows);
        int[] lengths = Array.ConvertAll(Permutation(rows, random), i => Math.Clamp(i + lead, 0, columns));
        return Ferrers(lengths, Permutation(columns, random));
    }

    /// <param name="ranks">By column. A row has those whose rank is below its length.</param>
    public static Matrix Ferrers(int[] lengths, int[] ranks)
    {
        int[] starts = new int[lengths.Length + 1];
        int[] columns = new int[lengths.Sum()];
        int count = 0;
        for (int row = 0; row < lengths.Length; row++)
        {
            for (int column = 0; column < ranks.Length; column++)
            {
                if (ranks[column] < lengths[row])
                {
                    columns[count++] = column;
                }
            }

            starts[row + 1] = count;
        }

        double[] ones = new double[count];
        Array.Fill(ones, 1);
        return new Matrix(new Pattern(starts, columns, ranks.Length), ones);
    }

    public static int[] Permutation(int count, Random random)
    {
        int[] order = [.. Enumerable.Range(0, count)];
        random.Shuffle(order);
        return order;
    }

    private static Matrix Shuffled(Matrix matrix, Func<Random, Entry>? weight = null)
    {
        var random = new Random(matrix.RowCount);
        int[] rows = Permutation(matrix.RowCount, random);
        int[] columns = Permutation(matrix.ColumnCount, random);
        var builder = new MatrixBuilder();
        foreach ((int row, int column, int index) in matrix.Pattern.Entries())
        {
            builder.Add(rows[row], columns[column], weight?.Invoke(random) ?? matrix.At(index));
        }

        return builder.Build(rows.Length, columns.Length);
    }
}
