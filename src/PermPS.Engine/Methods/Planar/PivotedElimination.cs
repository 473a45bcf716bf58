using PermPS.Matrices;
using PermPS.Numerics;
using PermPS.Work;
using Residue = System.Runtime.Intrinsics.Vector256<double>;

namespace PermPS.Methods.Planar;

/// <summary>
/// A determinant modulo one prime, for when the planned pivots fail. Columns keep their order, and each takes its
/// planned row if it can, or else the shortest.
/// </summary>
internal sealed class PivotedElimination
{
    private readonly PrimeLanes prime;

    /// <summary>By column: the rows whose first number that is not zero lies there.</summary>
    private readonly List<Row>[] startingAt;

    /// <param name="prime">The same in every lane.</param>
    /// <param name="entries">With their signs.</param>
    public PivotedElimination(Kasteleyn kasteleyn, PrimeLanes prime, Residue[] entries)
    {
        this.prime = prime;
        Elimination layout = kasteleyn.Elimination;
        Pattern pattern = kasteleyn.Block.Matrix.Pattern;
        startingAt = Array.ConvertAll(layout.RowAt, _ => new List<Row>());
        for (int place = 0; place < layout.Size; place++)
        {
            int row = layout.RowAt[place];
            IEnumerable<Term> terms = Enumerable
                .Range(pattern.Start[row], pattern[row].Length)
                .Select(k => new Term(layout.PlaceOfColumn[pattern.Column[k]], entries[k][0]));
            File(new Row(place, [.. terms.Where(term => term.Value != 0).OrderBy(term => term.Column)]));
        }
    }

    public Residue Determinant(IWorkContext context)
    {
        Residue product = prime.One;
        int[] pivotRows = new int[startingAt.Length];
        for (int column = 0; column < startingAt.Length; column++)
        {
            context.Pulse();
            List<Row> rows = startingAt[column];
            if ((rows.Find(row => row.Place == column) ?? rows.MinBy(row => row.Terms.Count)) is not { } pivot)
            {
                return default;
            }

            pivotRows[column] = pivot.Place;
            product = prime.Multiply(product, pivot.First);
            Residue factor = -prime.Reciprocal(pivot.First);
            foreach (Row row in rows.Where(row => row.Place != pivot.Place))
            {
                File(AddMultiple(row, pivot, prime.Multiply(row.First, factor)));
            }

            rows.Clear();
        }

        return IsOdd(pivotRows) ? -product : product;
    }

    /// <summary>Sorts the permutation by exchanges, and counts them.</summary>
    private static bool IsOdd(int[] permutation)
    {
        bool isOdd = false;
        for (int k = 0; k < permutation.Length; k++)
        {
            while (permutation[k] != k)
            {
                int home = permutation[k];
                permutation[k] = permutation[home];
                permutation[home] = home;
                isOdd = !isOdd;
            }
        }

        return isOdd;
    }

    /// <summary>A row of zeros is dropped, which later leaves some column without a pivot.</summary>
    private void File(Row row)
    {
        if (row.Terms.Count > 0)
        {
            startingAt[row.Terms[0].Column].Add(row);
        }
    }

    private Row AddMultiple(Row row, Row pivot, Residue factor)
    {
        List<Term> sum = new(Math.Max(row.Terms.Count, pivot.Terms.Count));
        int own = 1;
        int added = 1;
        while (own < row.Terms.Count || added < pivot.Terms.Count)
        {
            int column = Math.Min(row.ColumnAt(own), pivot.ColumnAt(added));
            double before = row.ColumnAt(own) == column ? row.Terms[own++].Value : 0;
            double source = pivot.ColumnAt(added) == column ? pivot.Terms[added++].Value : 0;
            double value = prime.MultiplyAdd(PrimeLanes.Small(source), factor, PrimeLanes.Small(before))[0];
            if (value != 0)
            {
                sum.Add(new Term(column, value));
            }
        }

        return new Row(row.Place, sum);
    }

    private readonly record struct Term(int Column, double Value);

    /// <param name="Terms">Those that are not zero, by rising column.</param>
    private sealed record Row(int Place, List<Term> Terms)
    {
        public Residue First => PrimeLanes.Small(Terms[0].Value);

        public int ColumnAt(int term) => term < Terms.Count ? Terms[term].Column : int.MaxValue;
    }
}
