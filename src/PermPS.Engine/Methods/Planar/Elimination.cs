using PermPS.Matrices;
using PermPS.Numerics;
using PermPS.Work;

namespace PermPS.Methods.Planar;

/// <summary>
/// Where the numbers of a sparse elimination lie, when its pivots are those of one matching. A row and its partner
/// share a place: their turn as the pivot. The numbers have slots in one array: the pivots, then those to the right of
/// each pivot, then those below each.
/// </summary>
internal sealed class Elimination
{
    /// <param name="columnOf">By row, its partner.</param>
    public Elimination(Pattern block, int[] columnOf, IWorkContext context)
    {
        int[] rowOf = Inverse(columnOf);
        var order = new MinimumDegree(Neighbours(block, rowOf), context);
        RowAt = order.Order;
        int[] placeOfRow = Inverse(RowAt);
        PlaceOfColumn = Array.ConvertAll(rowOf, row => placeOfRow[row]);

        // Transposing puts the places of each row in order.
        int[] starts = new int[RowAt.Length + 1];
        List<int> places = [];
        for (int place = 0; place < RowAt.Length; place++)
        {
            int[] clique = order.Cliques[RowAt[place]];
            Pulse.Count(clique.Length);
            places.AddRange(Array.ConvertAll(clique, row => placeOfRow[row]));
            starts[place + 1] = places.Count;
            Operations += (clique.Length + 1.0) * (clique.Length + 1.0);
        }

        Later = new Pattern(starts, [.. places], Size).Transpose(out _).Transpose(out _);
        Earlier = Later.Transpose(out int[] numbers);
        NumberInLater = numbers;
        SlotOfEntry = [.. block.Entries().Select(entry => Slot(placeOfRow[entry.Row], PlaceOfColumn[entry.Column]))];
    }

    public int Size => RowAt.Length;

    /// <summary>By place.</summary>
    public int[] RowAt { get; }

    public int[] PlaceOfColumn { get; }

    /// <summary>For each place, the later ones that it changes when it is the pivot.</summary>
    public Pattern Later { get; }

    /// <summary>For each place, the earlier ones that change it.</summary>
    public Pattern Earlier { get; }

    /// <summary>For each entry of <see cref="Earlier"/>, its number in <see cref="Later"/>.</summary>
    public int[] NumberInLater { get; }

    public int[] SlotOfEntry { get; }

    public int Slots => Size + 2 * Later.Count;

    /// <summary>How many products the elimination takes.</summary>
    public double Operations { get; }

    /// <summary>The numbers to the right of the pivots, by the entries of <see cref="Later"/>.</summary>
    public Span<T> Right<T>(T[] slots) => slots.AsSpan(Size, Later.Count);

    /// <summary>The numbers below the pivots, in the same order.</summary>
    public Span<T> Below<T>(T[] slots) => slots.AsSpan(Size + Later.Count);

    private static int[] Inverse(int[] permutation)
    {
        int[] inverse = new int[permutation.Length];
        for (int k = 0; k < permutation.Length; k++)
        {
            inverse[permutation[k]] = k;
        }

        return inverse;
    }

    /// <summary>Two rows are neighbours when one has an entry in the other's column.</summary>
    private static List<int>[] Neighbours(Pattern block, int[] rowOf)
    {
        List<int>[] neighbours = Array.ConvertAll(rowOf, _ => new List<int>());
        foreach ((int row, int column, _) in block.Entries().Where(entry => rowOf[entry.Column] != entry.Row))
        {
            neighbours[row].Add(rowOf[column]);
            neighbours[rowOf[column]].Add(row);
        }

        return Array.ConvertAll(neighbours, rows => rows.Distinct().ToList());
    }

    private int Slot(int rowPlace, int columnPlace)
    {
        if (rowPlace == columnPlace)
        {
            return rowPlace;
        }

        return rowPlace < columnPlace
            ? Size + Later.Find(rowPlace, columnPlace)
            : Size + Later.Count + Later.Find(columnPlace, rowPlace);
    }
}
