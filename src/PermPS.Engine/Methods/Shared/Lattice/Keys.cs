using System.Runtime.CompilerServices;

namespace PermPS.Methods.Shared.Lattice;

/// <summary>A state as a string of bits. Words add without carry, since no field spans two.</summary>
internal interface IKey<T>
    where T : unmanaged, IKey<T>
{
    static abstract T operator +(T left, T right);

    static abstract T operator -(T left, T right);

    /// <summary>The key that holds <paramref name="value"/> from bit <paramref name="position"/> on.</summary>
    static abstract T Field(int position, int value);

    /// <summary>Zero when the key has the wanted bits under the mask.</summary>
    static abstract ulong Differ(T key, T mask, T wanted);

    static abstract bool Less(T left, T right);

    /// <summary>Compares a + b with c + d, as if no word could overflow.</summary>
    static abstract int CompareSums(T a, T b, T c, T d);
}

/// <summary>Work that is compiled for each width of key.</summary>
internal interface IKeyed<TResult>
{
    TResult Run<TKey>()
        where TKey : unmanaged, IKey<TKey>;
}

/// <summary>The narrowest key.</summary>
internal readonly record struct Word(ulong Bits) : IKey<Word>
{
    public static Word operator +(Word left, Word right) => new(left.Bits + right.Bits);

    public static Word operator -(Word left, Word right) => new(left.Bits - right.Bits);

    public static Word Field(int position, int value) => new((ulong)value << position);

    public static ulong Differ(Word key, Word mask, Word wanted) => (key.Bits & mask.Bits) ^ wanted.Bits;

    public static bool Less(Word left, Word right) => left.Bits < right.Bits;

    public static int CompareSums(Word a, Word b, Word c, Word d) =>
        ((UInt128)a.Bits + b.Bits).CompareTo((UInt128)c.Bits + d.Bits);
}

/// <summary>Twice the width of another key.</summary>
internal readonly record struct Pair<T>(T Low, T High) : IKey<Pair<T>>
    where T : unmanaged, IKey<T>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Pair<T> operator +(Pair<T> left, Pair<T> right) => new(left.Low + right.Low, left.High + right.High);

    public static Pair<T> operator -(Pair<T> left, Pair<T> right) => new(left.Low - right.Low, left.High - right.High);

    public static Pair<T> Field(int position, int value) =>
        position < Keys.Bits<T>()
            ? new(T.Field(position, value), default)
            : new(default, T.Field(position - Keys.Bits<T>(), value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Differ(Pair<T> key, Pair<T> mask, Pair<T> wanted) =>
        T.Differ(key.Low, mask.Low, wanted.Low) | T.Differ(key.High, mask.High, wanted.High);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Less(Pair<T> left, Pair<T> right) =>
        T.Less(left.High, right.High) || (!T.Less(right.High, left.High) && T.Less(left.Low, right.Low));

    public static int CompareSums(Pair<T> a, Pair<T> b, Pair<T> c, Pair<T> d)
    {
        int high = T.CompareSums(a.High, b.High, c.High, d.High);
        return high != 0 ? high : T.CompareSums(a.Low, b.Low, c.Low, d.Low);
    }
}

internal static class Keys
{
    public const int WordBits = 64;

    public static int Bits<T>() => 8 * Unsafe.SizeOf<T>();

    public static int Compare<TKey>(TKey left, TKey right)
        where TKey : unmanaged, IKey<TKey>
    {
        if (TKey.Less(left, right))
        {
            return -1;
        }

        return TKey.Less(right, left) ? 1 : 0;
    }

    /// <summary>Runs the work on the narrowest key with enough bits. Pairs nest, so there is no widest.</summary>
    public static TResult Run<TResult>(int bits, IKeyed<TResult> work) => Widen<Word, TResult>(bits, work);

    private static TResult Widen<TKey, TResult>(int bits, IKeyed<TResult> work)
        where TKey : unmanaged, IKey<TKey> =>
        bits <= Bits<TKey>() ? work.Run<TKey>() : Widen<Pair<TKey>, TResult>(bits, work);
}
