using PermPS.Numerics;

namespace PermPS.Methods.Shared.Lattice;

/// <summary>The steps of a route with their moves, while they are being laid and afterwards.</summary>
internal sealed class StepList
{
    /// <summary>A move with its multiplier, the head of its array of effects, and spare room in the list.</summary>
    private const int MoveBytes = 104;
    private const int EffectBytes = 24;

    private double bytes;

    public List<Step> Steps { get; } = [];

    public List<Move> Moves { get; } = [];

    public KeySpace Keys { get; } = new();

    /// <summary>Refuses at once a route that must have too many moves.</summary>
    public static void RequireMemory(double moves) => RequireBytes(moves * (MoveBytes + EffectBytes));

    /// <inheritdoc cref="Step"/>
    public void AddStep(int row, IEnumerable<Move> moves, Counter[] closing, double logStatesBefore)
    {
        int first = Moves.Count;
        foreach (Move move in moves)
        {
            Pulse.Count(1 + move.Effects.Length);
            bytes += MoveBytes + EffectBytes * move.Effects.Length;
            RequireBytes(bytes);
            Moves.Add(move);
        }

        Steps.Add(new Step(row, first, Moves.Count, closing, logStatesBefore));
    }

    public static void RequireBytes(double bytes) =>
        MemoryBudget.Require(bytes, "Going through this matrix row by row", "It has too many entries for that.");
}
