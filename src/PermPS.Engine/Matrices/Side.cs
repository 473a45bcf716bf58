namespace PermPS.Matrices;

internal enum Side
{
    Rows,
    Columns,
}

internal static class Sides
{
    public static Side Other(this Side side) => side == Side.Rows ? Side.Columns : Side.Rows;

    /// <summary>What one of its lines is called.</summary>
    public static string Noun(this Side side) => side == Side.Rows ? "row" : "column";

    /// <summary>The parameter that gives its limit.</summary>
    public static string Parameter(this Side side) => side == Side.Rows ? "-PerRow" : "-PerColumn";
}
