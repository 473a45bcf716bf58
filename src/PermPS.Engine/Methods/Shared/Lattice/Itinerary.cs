namespace PermPS.Methods.Shared.Lattice;

/// <summary>The steps of a route with their moves, while they are being laid and afterwards.</summary>
internal sealed class Itinerary
{
    public List<Step> Steps { get; } = [];

    public List<Move> Moves { get; } = [];

    public KeySpace Keys { get; } = new();

    /// <inheritdoc cref="Step"/>
    public void AddStep(int row, IEnumerable<Move> moves, Counter[] closing, double logStatesBefore)
    {
        int first = Moves.Count;
        Moves.AddRange(moves);
        Steps.Add(new Step(row, first, Moves.Count, closing, logStatesBefore));
    }
}
