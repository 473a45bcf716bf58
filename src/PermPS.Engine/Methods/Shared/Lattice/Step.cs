using System.Numerics;

namespace PermPS.Methods.Shared.Lattice;

/// <summary>The bits of a key that count how many columns of one class are used, while the class is open.</summary>
/// <param name="Position">The lowest of those bits.</param>
/// <param name="Full">The highest count that the class can reach.</param>
internal readonly record struct Counter(int Class, int Position, int Full)
{
    /// <summary>As many ones as the count has bits.</summary>
    public int Mask => (int)BitOperations.RoundUpToPowerOf2((uint)Full + 1) - 1;
}

internal enum MoveKind
{
    /// <summary>The row takes a column of the class.</summary>
    Take,

    /// <summary>The row stays unmatched.</summary>
    Skip,

    /// <summary>A class that need not fill up closes, with a given number of its columns used.</summary>
    Release,
}

/// <summary>One way to go on from a state.</summary>
/// <param name="Index">
/// The entry of <see cref="Route.Matrix"/> for a take, the row for a skip, and the number used for a release.
/// </param>
internal readonly record struct Move(MoveKind Kind, int Index, Counter Counter);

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
