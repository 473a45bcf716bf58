using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace PermPS.Kernels;

/// <summary>
/// Sums batches of terms of a 0/1 matrix. A term is a subset S of 16 rows, and its number has a bit for each. Its value
/// is (-1)^|S| times the product over columns of a factor: the column's offset plus its ones in S. The first ten rows
/// are low, and the other six are middle rows. Offsets come in a span of <see cref="MostColumns"/>, and must keep the
/// magnitude of every factor within <see cref="LargestFactor"/>.
/// </summary>
/// <remarks>
/// No lane overflows. A factor's magnitude is at most 2^6, so a pair's is at most 2^12 and a quad's 2^24. A part has
/// two quads, or three in a batch whose factors allow it, and so stays within 2^50, which a double holds exactly.
/// A limb stays within 2^51: times a part and over the radix it carries at most 2^50, and it keeps at most half the
/// radix. So 2^11 terms sum within a long, and 2^64 terms within an <see cref="Int128"/>.
/// </remarks>
[Kernels("ZeroTerms", 20, 56)]
internal sealed unsafe partial class ZeroTermsKernel
{
    public const int LowRows = 10;
    public const int MiddleRows = 6;
    public const int BatchRows = LowRows + MiddleRows;
    public const int MostColumns = 64;
    public const int LargestFactor = 64;

    /// <summary>A sum is that of its limbs, each worth 2 to this power times the one before.</summary>
    public const int LimbBits = 51;

    // The columns of a part.
    private const int Octet = 8;
    private const int Dozen = 12;

    /// <summary>Up to twelve numbers with this sum have a product of at most (215 / 12)^12, just below 2^50.</summary>
    private const int LargestSumOfDozen = 215;

    private const int MostTermsPerCall = 1 << 11;
    private const int BatchTerms = 1 << BatchRows;

    /// <summary>Times a byte, it fills an int, which unlike a byte is broadcast by the load alone.</summary>
    private const int InEachByte = 0x01010101;

    [ThreadStatic]
    private static Workspace? workspace;

    private readonly InstructionSet set;
    private readonly int n;

    /// <summary>The terms in one of the set's vectors.</summary>
    private readonly int lanes;

    private readonly SieveTables sieve;
    private readonly AlignedBuffer<byte> productTables;

    /// <summary>For each column, its ones in the 16 rows.</summary>
    private readonly int[] ones = new int[MostColumns];

    /// <param name="columns">Each has a bit for each row with a one. Their <see cref="Level"/> must not fall.</param>
    public ZeroTermsKernel(InstructionSet set, ushort[] columns)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(columns.Length, MostColumns);
        this.set = set;
        n = columns.Length;
        lanes = set switch
        {
            InstructionSet.Avx512 => Vector512<byte>.Count,
            InstructionSet.Avx2 => Vector256<byte>.Count,
            _ => Vector128<byte>.Count,
        };
        Width = IsSpecialised(n) ? n : MostColumns;
        sieve = new SieveTables(columns);
        productTables = ProductTables(columns);
        for (int j = 0; j < n; j++)
        {
            ones[j] = BitOperations.PopCount(columns[j]);
        }
    }

    public string Name => Processor.KernelName(set, n, IsSpecialised(n));

    /// <summary>The columns that are multiplied. The general kernel fills up with factors of 1.</summary>
    public int Width { get; }

    /// <summary>The most limbs that a term has.</summary>
    public int Limbs => Parts(Octet);

    /// <summary>How many middle rows, from the last one down, must be decided before a column's sum is.</summary>
    public static int Level(ushort column) =>
        MiddleRows - BitOperations.TrailingZeroCount(column >> LowRows | 1 << MiddleRows);

    /// <summary>
    /// The work of a batch: the sieve's visits of a node to a column, the terms that are not zero, and their limbs.
    /// </summary>
    public (int Visits, int Terms, int Limbs) Count(ReadOnlySpan<int> offsets)
    {
        int terms = List(offsets, workspace ??= new Workspace(), out int visits);
        return (visits, terms, Parts(FitsDozens(offsets) ? Dozen : Octet));
    }

    /// <summary>Adds the sum of a batch to the limbs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization), SkipLocalsInit]
    public void Add(ReadOnlySpan<int> offsets, Span<Int128> limbs)
    {
        Workspace space = workspace ??= new Workspace();
        int count = List(offsets, space, out _);
        if (count == 0)
        {
            return;
        }

        count = PadWithZeroTerms(space, count);
        bool inDozens = FitsDozens(offsets);
        int* spread = stackalloc int[MostColumns];
        Spread(offsets, new Span<int>(spread, MostColumns));
        long* sums = stackalloc long[MostColumns / Octet];
        var product = FindProduct(set, n);
        limbs = limbs[..Limbs];
        fixed (ushort* terms = space.Terms.Span)
        fixed (byte* tables = productTables.Span)
        {
            for (int done = 0; done < count; done += MostTermsPerCall)
            {
                product(terms + done, Math.Min(count - done, MostTermsPerCall), tables, spread, inDozens, sums);
                for (int limb = 0; limb < limbs.Length; limb++)
                {
                    limbs[limb] += sums[limb];
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Parts(int columnsPerPart) => (Width + columnsPerPart - 1) / columnsPerPart;

    /// <summary>A column's factors lie between its offset and that plus its ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool FitsDozens(ReadOnlySpan<int> offsets)
    {
        for (int first = 0; first < n; first += Dozen)
        {
            Vector128<int> sum = default;
            for (int j = first; j < first + Dozen && j < n; j += Vector128<int>.Count)
            {
                Vector128<int> least = Vector128.Create(offsets[j..]);
                sum += Vector128.Max(-least, least + Vector128.Create(ones, j));
            }

            if (Vector128.Sum(sum) > LargestSumOfDozen)
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Spread(ReadOnlySpan<int> offsets, Span<int> spread)
    {
        for (int j = 0; j < n; j += Vector128<int>.Count)
        {
            Vector128<int> lowBytes = Vector128.Create(offsets[j..]) & Vector128.Create((int)byte.MaxValue);
            (lowBytes * InEachByte).CopyTo(spread[j..]);
        }

        for (int j = n; j < Width; j++)
        {
            spread[j] = InEachByte;
        }
    }

    /// <summary>Fills the last vector. A list that needs it lacks some term, which is then zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int PadWithZeroTerms(Workspace space, int count)
    {
        space.Terms.Span.Slice(count, lanes).Fill(space.ZeroTerm(count));
        return (count + lanes - 1) & -lanes;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization), SkipLocalsInit]
    private int List(ReadOnlySpan<int> offsets, Workspace space, out int visits)
    {
        int* starts = stackalloc int[MostColumns];
        sieve.FindStarts(offsets, new Span<int>(starts, MostColumns));
        fixed (
            ulong* sets = sieve.Sets.Span,
                alive = space.Alive.Span
        )
        fixed (
            ushort* steps = sieve.MiddleSteps,
                places = BitPlaces.Table.Span
        )
        fixed (
            ushort* words = space.Words,
                bytes = space.Bytes,
                terms = space.Terms.Span
        )
        fixed (
            int* levelEnds = sieve.LevelEnds,
                visited = &visits
        )
        {
            var mark = FindSieve(set, n);
            int wordCount = mark((byte*)sets, starts, steps, levelEnds, alive, places, words, visited);
            int byteCount = BitPlaces.OfWords(alive, places, words, wordCount, bytes);
            return BitPlaces.OfBytes((byte*)alive, places, bytes, byteCount, terms);
        }
    }

    /// <summary>
    /// For each column and each digit of a term's number, the column's ones among that digit's rows. After the last
    /// column come the parities of the digits, as masks.
    /// </summary>
    private AlignedBuffer<byte> ProductTables(ushort[] columns)
    {
        int digitBits = set == InstructionSet.Avx512 ? 6 : 4;
        int digits = (BatchRows + digitBits - 1) / digitBits;
        int entries = digits << digitBits;
        var buffer = new AlignedBuffer<byte>((Width + 1) * entries);
        Span<byte> tables = buffer.Span;
        for (int entry = 0; entry < entries; entry++)
        {
            int digit = entry >> digitBits;
            uint rows = (uint)(entry - (digit << digitBits)) << (digit * digitBits);
            for (int j = 0; j < n; j++)
            {
                tables[j * entries + entry] = (byte)BitOperations.PopCount(rows & columns[j]);
            }

            tables[Width * entries + entry] = (byte)-(BitOperations.PopCount(rows) & 1);
        }

        return buffer;
    }

    /// <summary>What a thread writes to during one batch. It is too large to make anew for each unit.</summary>
    private sealed class Workspace
    {
        private const int ByteCount = BatchTerms / 8;
        private const int WordCount = ByteCount / sizeof(ulong);

        public AlignedBuffer<ulong> Alive { get; } = new(WordCount);

        public ushort[] Words { get; } = new ushort[WordCount + BitPlaces.Overrun];

        public ushort[] Bytes { get; } = new ushort[ByteCount + BitPlaces.Overrun];

        public AlignedBuffer<ushort> Terms { get; } = new(BatchTerms + Vector512<byte>.Count);

        /// <summary>The list is in rising order, so the first number that is out of its place is missing.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ushort ZeroTerm(int count)
        {
            Span<ushort> terms = Terms.Span;
            int term = 0;
            while (term < count && terms[term] == term)
            {
                term++;
            }

            return (ushort)term;
        }
    }
}
