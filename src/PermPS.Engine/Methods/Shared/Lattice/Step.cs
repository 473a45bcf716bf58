using System.Numerics;

namespace PermPS.Methods.Shared.Lattice;

/// <summary>
/// The bits of a key that count the partners of one line, or of a class of equal ones, while it is open.
/// </summary>
/// <param name="Position">The lowest of those bits.</param>
/// <param name="Full">The highest count that it can reach.</param>
internal readonly record struct Counter(int Class, int Position, int Full)
{
    /// <summary>For a counter that does not belong to one of the route's classes.</summary>
    public const int NoClass = -1;

    /// <summary>As many ones as the count has bits.</summary>
    public int Mask => (int)BitOperations.RoundUpToPowerOf2((uint)Full + 1) - 1;
}

/// <summary>What a move asks of one counter, and does to it.</summary>
/// <param name="Count">The count that it must show, or must not.</param>
/// <param name="By">What is added to it.</param>
internal readonly record struct Effect(Counter Counter, bool MustShow, int Count, int By)
{
    /// <summary>Adds one, if there is room.</summary>
    public static Effect Raise(Counter counter) => new(counter, MustShow: false, counter.Full, By: 1);

    /// <summary>Adds whatever the counter shows, as one of no bits always shows 0. It must have room.</summary>
    public static Effect Add(Counter counter, int by) => new(counter with { Full = 0 }, MustShow: true, Count: 0, by);

    /// <summary>Takes the counter out of the key, if it shows the count.</summary>
    public static Effect Leave(Counter counter, int count) => new(counter, MustShow: true, count, By: -count);

    public static Effect If(Counter counter, int count) => new(counter, MustShow: true, count, By: 0);
}

internal enum MoveKind
{
    /// <summary>The row takes a column of the class.</summary>
    Take,

    /// <summary>No pair is made, and the weight stays as it is.</summary>
    Skip,

    /// <summary>A class that need not fill up closes, with a given number of its columns used.</summary>
    Release,
}

/// <summary>One way to go on from a state.</summary>
/// <param name="Index">The entry of <see cref="Route.Matrix"/> for a take, and the number used for a release.</param>
/// <param name="Counter">That of the class which is taken from or released.</param>
/// <param name="Effects">At most one of them names a count that must not show.</param>
/// <param name="Ways">How many equal columns a take stands for, where the route counts them at once.</param>
internal readonly record struct Move(MoveKind Kind, int Index, Counter Counter, Effect[] Effects, int Ways = 1);

/// <summary>The moves that lead from one layer of states to the next.</summary>
/// <param name="Row"><see cref="NoRow"/> for a release.</param>
/// <param name="First">Its moves are those from here up to <paramref name="End"/>.</param>
/// <param name="Closing">Classes that must be full after this step, and then leave the key.</param>
/// <param name="LogStates">About the logarithm of the most states there can be before it.</param>
internal readonly record struct Step(int Row, int First, int End, Counter[] Closing, double LogStates)
{
    public const int NoRow = -1;

    public bool IsRelease => Row == NoRow;

    public int MoveCount => End - First;
}
