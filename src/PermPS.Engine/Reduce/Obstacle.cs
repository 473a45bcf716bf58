namespace PermPS.Reduce;

/// <summary>Why a matrix has no assignment. Rows and columns go by their numbers in it.</summary>
internal abstract record Obstacle;

/// <summary>Some lines of one side need more pairs than all their possible partners can give them (Hall).</summary>
/// <param name="Need">The pairs that they need at least, besides required ones.</param>
/// <param name="Offer">The most that those partners can give them.</param>
internal sealed record Shortage(bool ColumnsNeed, int[] Needy, int[] Partners, long Need, long Offer) : Obstacle;

/// <summary>A required pair is no entry of the matrix.</summary>
internal sealed record BarredPair(int Row, int Column) : Obstacle;

/// <summary>A line has more required pairs than it may have partners.</summary>
internal sealed record Overbooked(bool IsColumn, int Line, int Required, int Most) : Obstacle;
