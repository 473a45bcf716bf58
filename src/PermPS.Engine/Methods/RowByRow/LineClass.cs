namespace PermPS.Methods.RowByRow;

/// <summary>
/// Partners of one turn that are equal from there on: they have the same partners to come, with the same weights, and
/// no rule of those tells them apart. It then matters which nodes they are at, but not who is at which.
/// </summary>
internal sealed class LineClass
{
    /// <summary>In the order in which every turn meets them.</summary>
    public List<int> Members { get; } = [];

    /// <summary>Each member's pair with the line whose turn it is.</summary>
    public List<int> Pairs { get; } = [];

    /// <summary>The distinct futures of the members' nodes.</summary>
    public Transitions Transitions { get; set; }

    /// <summary>How many numbers there are for the nodes after the turn.</summary>
    public int WidthAfter { get; set; }
}

/// <summary>
/// A line decides all its pairs that earlier turns have left open. It meets each partner once, so a line with several
/// pairs to one partner takes several turns in a row.
/// </summary>
/// <param name="FirstPlace">The layer of its diagram at which it starts.</param>
/// <param name="ClassAt">The class of the partner at each layer from there on.</param>
/// <param name="Classes">Each of those once.</param>
internal sealed record Turn(int Line, int FirstPlace, LineClass[] ClassAt, List<LineClass> Classes);
