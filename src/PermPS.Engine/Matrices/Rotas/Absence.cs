namespace PermPS.Matrices;

/// <summary>Days on which someone can take no turn.</summary>
/// <param name="Person">A row of the rota, counted from 0.</param>
internal sealed record Absence(int Person, Period Period);
