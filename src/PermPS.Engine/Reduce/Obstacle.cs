using PermPS.Model;

namespace PermPS.Reduce;

/// <summary>Why a matrix has no assignment. Rows and columns go by their numbers in it.</summary>
internal abstract record Obstacle;

/// <summary>Some lines of one side need more pairs than all their possible partners can give them (Hall).</summary>
/// <param name="Need">The pairs that they need at least, besides required ones.</param>
/// <param name="Room">The most that those partners can give them.</param>
internal sealed record Shortage(bool ColumnsNeed, int[] Needy, int[] Partners, long Need, long Room) : Obstacle
{
    /// <summary>True when the figures leave out some required pairs.</summary>
    public bool IsBesidesRequired { get; init; }
}

/// <summary>A required pair is no entry of the matrix.</summary>
internal sealed record BarredPair(int Row, int Column) : Obstacle;

/// <summary>A line has more required pairs than it may have partners.</summary>
internal sealed record Overbooked(bool IsColumn, int Line, int Required, int Most) : Obstacle;

/// <summary>A line cannot keep its own rules. Here lines are numbered together, the rows first.</summary>
/// <param name="Rules">Few that already conflict. Those that one statement made stand together, in order.</param>
/// <param name="Choices">How many allowed pairs the line has.</param>
/// <param name="Taken">The partners that other lines force on it, where the conflict needs that.</param>
/// <param name="Dropped">Those that other lines deny it, likewise.</param>
internal sealed record LineConflict(int Line, Rule[][] Rules, int Choices, int[] Taken, int[] Dropped) : Obstacle;

/// <summary>
/// Some members of one group can only pair with each other, and need an odd number of partners in all.
/// </summary>
internal sealed record OddGroup(int[] Members, long Need) : Obstacle;
