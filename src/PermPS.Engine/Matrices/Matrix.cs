using System.Numerics;
using System.Runtime.InteropServices;
using PermPS.Matrices;
using PermPS.Numerics;

namespace PermPS;

/// <summary>An immutable matrix that stores only its non-zero entries.</summary>
public sealed class Matrix
{
    /// <summary>Null for a real matrix.</summary>
    private readonly double[]? imaginary;

    /// <summary>The integers that a double would round, by their entries' numbers. Null if there are none.</summary>
    private readonly Dictionary<int, BigInteger>? large;

    private LineTags? rowTags;
    private LineTags? columnTags;

    internal Matrix(
        Pattern pattern,
        double[] real,
        double[]? imaginary = null,
        Dictionary<int, BigInteger>? large = null
    )
    {
        Pattern = pattern;
        Real = real;
        this.imaginary = imaginary is not null && Array.Exists(imaginary, part => part != 0) ? imaginary : null;
        this.large = large is { Count: > 0 } ? large : null;
        IsInteger = !IsComplex;
        IsNonNegative = !IsComplex;
        if (IsAllOnes(real))
        {
            IsZeroOne = !IsComplex;
            return;
        }

        foreach (double value in real)
        {
            IsInteger &= value == Math.Floor(value);
            IsNonNegative &= value >= 0;
        }
    }

    /// <summary>Where it came from, such as the name of its file. Results carry it.</summary>
    public string? Name { get; internal set; }

    public int RowCount => Pattern.RowCount;

    public int ColumnCount => Pattern.ColumnCount;

    public int NonZeroCount => Pattern.Count;

    /// <summary>Null when the rows have no labels.</summary>
    public IReadOnlyList<string>? RowLabels { get; private set; }

    public IReadOnlyList<string>? ColumnLabels { get; private set; }

    /// <summary>
    /// The whole matrix as the text of a Matrix Market file. It is what lets a matrix survive being serialised.
    /// </summary>
    public string MatrixMarket => MatrixMarketText.Of(this);

    /// <summary>True when every entry that is not 0 is 1.</summary>
    internal bool IsZeroOne { get; }

    /// <summary>What its reader wants said to whoever takes the entries for the allowed pairs, or null.</summary>
    internal string? Caution { get; set; }

    internal Pattern Pattern { get; }

    /// <summary>
    /// Only stand-ins where the matrix has <see cref="Logs"/>. <see cref="At(int)"/> is always right.
    /// </summary>
    internal double[] Real { get; }

    /// <summary>The logarithm of each weight, where the matrix was given by those.</summary>
    internal double[]? Logs { get; init; }

    /// <summary>What the numbers that the user gave stand for.</summary>
    internal EntryMeaning Meaning { get; private set; }

    internal Limits Limits { get; private set; } = Limits.None;

    /// <summary>True once limits were applied, even if all that they did was to forbid pairs.</summary>
    internal bool WasLimited { get; private set; }

    internal Totals Totals => Limits.TotalsFor(RowCount, ColumnCount);

    internal LineTags RowTags => rowTags ??= new LineTags(Side.Rows, RowLabels, RowCount, Limits.RowTags);

    internal LineTags ColumnTags =>
        columnTags ??= new LineTags(Side.Columns, ColumnLabels, ColumnCount, Limits.ColumnTags);

    internal bool IsComplex => imaginary is not null;

    internal bool IsInteger { get; }

    internal bool IsNonNegative { get; }

    /// <summary>
    /// The entry, counted from 0: a double, a <see cref="Complex"/>, or a <see cref="BigInteger"/> that a double would
    /// round. In a matrix of logarithms or costs it is the weight, which may be a <see cref="WideNumber"/>.
    /// </summary>
    public object this[int row, int column]
    {
        get
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)row, (uint)RowCount, nameof(row));
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)column, (uint)ColumnCount, nameof(column));
            Entry entry = At(row, column);
            if (entry.Log is not null)
            {
                return entry.WideReal.Box();
            }

            return IsComplex ? new Complex(entry.Real, entry.Imaginary) : entry.Large ?? (object)entry.Real;
        }
    }

    /// <summary>The entry of the first row and column with these labels.</summary>
    public object this[string row, string column] => this[Find(RowLabels, row), Find(ColumnLabels, column)];

    public override string ToString() => Wording.About(Name, $"{RowCount} x {ColumnCount}");

    /// <summary>The first rows and columns as a small labelled grid.</summary>
    public string ToGrid() => MatrixGrid.Of(this);

    /// <summary>Compares bits, which unlike doubles are searched in vectors.</summary>
    internal static bool IsAllOnes(ReadOnlySpan<double> values) =>
        !MemoryMarshal.Cast<double, long>(values).ContainsAnyExcept(BitConverter.DoubleToInt64Bits(1));

    /// <summary>The label, or else the number from 1.</summary>
    internal object RowLabel(int row) => RowLabels?[row] ?? (object)(row + 1);

    internal object ColumnLabel(int column) => ColumnLabels?[column] ?? (object)(column + 1);

    /// <summary>For the reader that is still making this matrix.</summary>
    internal Matrix Label(string[]? rows, string[]? columns)
    {
        RowLabels = rows?.AsReadOnly();
        ColumnLabels = columns?.AsReadOnly();
        (rowTags, columnTags) = (null, null);
        return this;
    }

    /// <summary>For the reader that is still making this matrix.</summary>
    internal Matrix GivenAs(EntryMeaning meaning)
    {
        Meaning = meaning;
        return this;
    }

    internal Matrix Named(string? name)
    {
        var copy = (Matrix)MemberwiseClone();
        copy.Name = name;
        return copy;
    }

    /// <summary>The same entries under other limits.</summary>
    internal Matrix With(Limits limits)
    {
        var copy = (Matrix)MemberwiseClone();
        copy.Limits = limits;
        copy.rowTags = limits.RowTags == Limits.RowTags ? rowTags : null;
        copy.columnTags = limits.ColumnTags == Limits.ColumnTags ? columnTags : null;
        return copy;
    }

    internal LineTags TagsOf(Side side) => side == Side.Rows ? RowTags : ColumnTags;

    /// <summary>The pattern whose rows are this side's lines.</summary>
    internal Pattern PatternOf(Side side) => side == Side.Rows ? Pattern : Pattern.Transpose(out _);

    /// <summary>Compares everything but the name.</summary>
    internal bool SameAs(Matrix other)
    {
        bool samePattern =
            ColumnCount == other.ColumnCount
            && Pattern.Start.AsSpan().SequenceEqual(other.Pattern.Start)
            && Pattern.Column.AsSpan().SequenceEqual(other.Pattern.Column);
        return samePattern
            && SameLabels(RowLabels, other.RowLabels)
            && SameLabels(ColumnLabels, other.ColumnLabels)
            && (Limits == other.Limits || LimitsJson.Of(Limits) == LimitsJson.Of(other.Limits))
            && Enumerable.Range(0, NonZeroCount).Pulsing().All(k => SameNumber(At(k), other.At(k)));

        static bool SameLabels(IReadOnlyList<string>? mine, IReadOnlyList<string>? theirs) =>
            (mine ?? []).SequenceEqual(theirs ?? []);

        // One long integer can be held as a double or in full, and then only the texts agree.
        static bool SameNumber(Entry mine, Entry theirs) => mine == theirs || mine.ToString() == theirs.ToString();
    }

    internal Entry At(int row, int column)
    {
        int k = Pattern.Find(row, column);
        return k >= 0 ? At(k) : default;
    }

    /// <summary>The entry with this number in the <see cref="Pattern"/>.</summary>
    internal Entry At(int k)
    {
        BigInteger? exact = large is not null && large.TryGetValue(k, out BigInteger value) ? value : null;
        return new Entry(Real[k], Imaginary(k), exact) { Log = Logs?[k] };
    }

    internal WideNumber Magnitude(int k) =>
        imaginary is null && large is null && Logs is null ? Math.Abs(Real[k]) : At(k).Magnitude;

    internal double Imaginary(int k) => imaginary?[k] ?? 0;

    /// <summary>The entry as the user gave it: a weight, a logarithm or a cost.</summary>
    internal Entry AsGiven(int k) =>
        Logs is null ? At(k) : new Entry(Meaning == EntryMeaning.Cost ? 0 - Logs[k] : Logs[k]);

    internal double LogMagnitude(int k) => Logs?[k] ?? Elementary.Log(Magnitude(k));

    /// <summary>The logarithm of the product of some entries.</summary>
    internal double LogWeight(int[] entries) => entries.Sum(LogMagnitude);

    /// <summary>By entry, the costs whose least sum is the greatest product.</summary>
    internal double[] Costs() => [.. Enumerable.Range(0, NonZeroCount).Pulsing().Select(k => -LogMagnitude(k))];

    internal string PairText(int row, int column) => $"{RowLabel(row)} -> {ColumnLabel(column)}";

    /// <summary>A matrix of another shape whose entry k is entry <c>source[k]</c> of this one.</summary>
    internal Matrix Gather(Pattern pattern, int[] source)
    {
        Dictionary<int, BigInteger>? exact = large is null ? null : [];
        double[] real = new double[source.Length];
        for (int k = 0; k < source.Length; k++)
        {
            real[k] = Real[source[k]];
            if (large is not null && large.TryGetValue(source[k], out BigInteger value))
            {
                exact![k] = value;
            }
        }

        Pulse.Count(source.Length);
        double[]? imaginaryParts = imaginary is null ? null : Array.ConvertAll(source, k => imaginary[k]);
        return new Matrix(pattern, real, imaginaryParts, exact)
        {
            Logs = Logs is null ? null : Array.ConvertAll(source, k => Logs[k]),
        };
    }

    internal Matrix Transpose() => Gather(Pattern.Transpose(out int[] source), source);

    internal Matrix TakeRows(int[] rows)
    {
        int[] start = new int[rows.Length + 1];
        for (int i = 0; i < rows.Length; i++)
        {
            start[i + 1] = start[i] + Pattern[rows[i]].Length;
        }

        int[] source = [.. rows.SelectMany(row => Enumerable.Range(Pattern.Start[row], Pattern[row].Length))];
        int[] columns = Array.ConvertAll(source, k => Pattern.Column[k]);
        return Gather(new Pattern(start, columns, ColumnCount), source);
    }

    /// <summary>The same matrix with 1 for every non-zero entry.</summary>
    internal Matrix ToPattern()
    {
        double[] ones = new double[NonZeroCount];
        Array.Fill(ones, 1);
        return Describing(new Matrix(Pattern, ones));
    }

    /// <summary>The same matrix with other limits, and only some of its entries.</summary>
    internal Matrix Limited(Limits limits, Func<int, bool> keepsEntry)
    {
        int[] kept = [.. Enumerable.Range(0, NonZeroCount).Pulsing().Where(keepsEntry)];
        int[] rowOf = Pattern.RowOfEachEntry();
        int[] starts = Pattern.RowStarts(Array.ConvertAll(kept, k => rowOf[k]), RowCount);
        var pattern = new Pattern(starts, Array.ConvertAll(kept, k => Pattern.Column[k]), ColumnCount);
        Matrix limited = Describing(Gather(pattern, kept));
        limited.Meaning = Meaning;
        limited.Limits = limits;
        limited.WasLimited = true;
        return limited;
    }

    /// <summary>Gives a new matrix with the same lines all that this one says about them.</summary>
    internal Matrix Describing(Matrix other)
    {
        other.Name = Name;
        other.Caution = Caution;
        other.RowLabels = RowLabels;
        other.ColumnLabels = ColumnLabels;
        other.Limits = Limits;
        other.WasLimited = WasLimited;
        return other;
    }

    private static int Find(IReadOnlyList<string>? labels, string label)
    {
        int index = labels?.ToList().IndexOf(label) ?? -1;
        return index >= 0 ? index : throw new KeyNotFoundException($"There is no label '{label}'.");
    }
}
