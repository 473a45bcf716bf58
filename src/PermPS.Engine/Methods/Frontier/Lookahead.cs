using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using PermPS.Matrices;
using PermPS.Methods.Shared.Lattice;
using PermPS.Numerics;
using PermPS.Reduce;

namespace PermPS.Methods.Frontier;

/// <summary>
/// Guesses how many ways there are to finish each state, from the beliefs of the whole block. A free open column counts
/// with the messages that later rows send it. Each later row that has two open columns or more corrects that for their
/// competition: it is a dead end when all of them are used, or when two have no other row left.
/// </summary>
/// <param name="source">For each entry of the transpose, its number in the beliefs.</param>
internal sealed class Lookahead(Route route, Beliefs beliefs, Pattern transpose, int[] source)
{
    /// <summary>How many states are guessed at once.</summary>
    public const int Lanes = 8;

    /// <summary>Just short of 1, so that a column with one row left gives large numbers, not infinite ones.</summary>
    private const double Gamma = 0.99;

    /// <summary>A column's mass is a divisor, so it starts just above 0.</summary>
    private const double LeastMass = 1e-200;

    // Columns' factors are bounded so that the product of a group stays within a float's range.
    private const int FactorsPerGroup = 4;
    private const float LeastFactor = 1e-9f;
    private const double MostFactor = 1e9;

    // An offer must not round to 0 or overflow as a float: a state that can be finished needs a positive guess.
    private const double LeastOffer = 1e-12;
    private const double MostOffer = 1e12;

    /// <summary>Keys are read in pieces as wide as a float, so that a test of one bit gives a lane's mask.</summary>
    private const int PieceBits = 32;

    private readonly Pattern pattern = beliefs.Pattern;

    // What the steps so far have left.
    private readonly List<int> openColumns = [];
    private readonly List<int> waitingRows = [];
    private readonly int[] begunInRow = new int[beliefs.Pattern.RowCount];
    private readonly bool[] isRowDone = new bool[beliefs.Pattern.RowCount];
    private readonly bool[] isColumnBegun = new bool[transpose.RowCount];
    private readonly int[] bitOfColumn = new int[transpose.RowCount];

    /// <summary>For each column, the sum of the messages from the rows that are still to come.</summary>
    private readonly double[] mass = new double[transpose.RowCount];

    // By slot, which is a column's place among the open ones.
    private readonly int[] slotOfColumn = new int[transpose.RowCount];
    private readonly float[] factors = new float[route.Bits];
    private readonly Vector256<float>[] freeMasks = new Vector256<float>[route.Bits];

    // A waiting row's sum is its floor, from the columns not yet begun, plus the terms of its free open columns.
    private readonly List<(int Slot, float Offer)> terms = [];
    private readonly List<(float Floor, int EndOfTerms)> rowSums = [];

    /// <summary>The cost of ranking one state.</summary>
    public int Operations => 2 * openColumns.Count + terms.Count + 2 * rowSums.Count;

    public void Restart()
    {
        openColumns.Clear();
        waitingRows.Clear();
        Array.Clear(begunInRow);
        Array.Clear(isRowDone);
        Array.Clear(isColumnBegun);
    }

    /// <summary>Notes that a step is done.</summary>
    public void Pass(in Step step)
    {
        if (step.IsRelease)
        {
            openColumns.Remove(route.Moves[step.First].Counter.Class);
            return;
        }

        isRowDone[step.Row] = true;
        waitingRows.Remove(step.Row);
        for (int m = step.First; m < step.End; m++)
        {
            Counter counter = route.Moves[m].Counter;
            int column = counter.Class;
            mass[column] = MassToCome(column);
            if (!isColumnBegun[column])
            {
                Open(column, counter.Position);
            }
        }

        foreach (Counter closed in step.Closing)
        {
            openColumns.Remove(closed.Class);
        }
    }

    /// <summary>
    /// Writes each state's guess, as a mantissa and an exponent. The spans need room for a whole number of vectors.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Guess<TKey>(ReadOnlySpan<State<TKey, double>> states, Span<float> mantissas, Span<int> exponents)
        where TKey : unmanaged
    {
        Prepare();
        var keys = new Vector256<int>[(route.Bits + PieceBits - 1) / PieceBits];
        for (int first = 0; first < states.Length; first += Lanes)
        {
            LoadKeys(states.Slice(first, Math.Min(Lanes, states.Length - first)), keys);
            var product = new LaneProduct();
            MultiplyByFreeColumns(ref product, keys);
            MultiplyByWaitingRows(ref product);
            product.Mantissa.CopyTo(mantissas[first..]);
            product.Exponent.CopyTo(exponents[first..]);
        }
    }

    /// <summary>Gives each state a lane, and each piece of the key a vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void LoadKeys<TKey>(ReadOnlySpan<State<TKey, double>> states, Span<Vector256<int>> keys)
        where TKey : unmanaged
    {
        int piecesPerState = Unsafe.SizeOf<State<TKey, double>>() / sizeof(int);
        ReadOnlySpan<int> from = MemoryMarshal.Cast<State<TKey, double>, int>(states);
        Span<int> to = MemoryMarshal.Cast<Vector256<int>, int>(keys);
        for (int lane = 0; lane < states.Length; lane++)
        {
            for (int piece = 0; piece < keys.Length; piece++)
            {
                to[piece * Lanes + lane] = from[lane * piecesPerState + piece];
            }
        }
    }

    /// <summary>It also notes in which lanes each open column is free.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MultiplyByFreeColumns(ref LaneProduct product, ReadOnlySpan<Vector256<int>> keys)
    {
        // In locals, the arrays stay in registers.
        ReadOnlySpan<int> columns = CollectionsMarshal.AsSpan(openColumns);
        Vector256<float>[] masks = freeMasks;
        float[] factorOf = factors;
        int[] bitOf = bitOfColumn;

        Vector256<float> group = Vector256<float>.One;
        for (int slot = 0; slot < columns.Length; slot++)
        {
            (uint piece, uint bit) = Math.DivRem((uint)bitOf[columns[slot]], PieceBits);
            Vector256<int> usedBit = keys[(int)piece] & Vector256.Create(1 << (int)bit);
            Vector256<float> isFree = Vector256.Equals(usedBit, Vector256<int>.Zero).AsSingle();
            masks[slot] = isFree;
            group *= Vector256.ConditionalSelect(isFree, Vector256.Create(factorOf[slot]), Vector256<float>.One);
            if (slot % FactorsPerGroup == FactorsPerGroup - 1)
            {
                product.Multiply(group);
                group = Vector256<float>.One;
            }
        }

        product.Multiply(group);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MultiplyByWaitingRows(ref LaneProduct product)
    {
        ReadOnlySpan<(int Slot, float Offer)> offers = CollectionsMarshal.AsSpan(terms);
        Vector256<float>[] masks = freeMasks;
        int k = 0;
        foreach ((float floor, int endOfTerms) in CollectionsMarshal.AsSpan(rowSums))
        {
            var sum = Vector256.Create(floor);
            for (; k < endOfTerms; k++)
            {
                sum += masks[offers[k].Slot] & Vector256.Create(offers[k].Offer);
            }

            product.Multiply(sum);
        }
    }

    private double MassToCome(int column)
    {
        double sum = LeastMass;
        for (int k = transpose.Start[column]; k < transpose.Start[column + 1]; k++)
        {
            int row = transpose.Column[k];
            sum += isRowDone[row] ? 0 : beliefs.Copies(row) * beliefs.Messages[source[k]];
        }

        return sum;
    }

    /// <summary>A later row begins to wait once two of its columns have begun.</summary>
    private void Open(int column, int bit)
    {
        isColumnBegun[column] = true;
        bitOfColumn[column] = bit;
        openColumns.Add(column);
        foreach (int row in transpose[column])
        {
            bool isPadding = row >= route.Order.Length;
            if (isRowDone[row] || isPadding)
            {
                continue;
            }

            begunInRow[row]++;
            if (begunInRow[row] == 2)
            {
                waitingRows.Add(row);
            }
        }
    }

    /// <summary>Works out what all states of the layer share: the columns' factors and the rows' terms.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Prepare()
    {
        for (int slot = 0; slot < openColumns.Count; slot++)
        {
            int column = openColumns[slot];
            slotOfColumn[column] = slot;
            factors[slot] = (float)Math.Min(mass[column], MostFactor);
        }

        terms.Clear();
        rowSums.Clear();
        foreach (int row in waitingRows)
        {
            PrepareRow(row);
        }

        for (int slot = 0; slot < openColumns.Count; slot++)
        {
            factors[slot] = Math.Max(factors[slot], LeastFactor);
        }
    }

    /// <summary>Takes a waiting row's messages out of its columns' factors, and gives it a sum of its own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PrepareRow(int row)
    {
        double floor = 0;
        for (int k = pattern.Start[row]; k < pattern.Start[row + 1]; k++)
        {
            int column = pattern.Column[k];
            if (!isColumnBegun[column])
            {
                floor += beliefs.Offers[k] / beliefs.RowSums[row] + LeastOffer;
                continue;
            }

            int slot = slotOfColumn[column];
            double massOfOthers = mass[column] - Gamma * beliefs.Messages[k];
            factors[slot] *= (float)(massOfOthers / mass[column]);
            double offer = beliefs.Values[k] / massOfOthers / beliefs.RowSums[row];
            terms.Add((slot, (float)Math.Clamp(offer, LeastOffer, MostOffer)));
        }

        rowSums.Add(((float)floor, terms.Count));
    }
}
