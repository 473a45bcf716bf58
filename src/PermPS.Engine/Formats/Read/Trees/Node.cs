namespace PermPS.Formats;

/// <summary>A value from JSON or from a script: one cell, a list, or a record with a name for each item.</summary>
/// <param name="Text">Null for a list or a record.</param>
/// <param name="IsString">False for a number, a boolean or null, which cannot be told from their text.</param>
internal sealed record Node(long Line, string? Text, bool IsString, List<Node> Items, List<string>? Names)
{
    /// <summary>A record of a list of records of lists is the deepest that any shape needs.</summary>
    public const int MostLevels = 4;

    private static readonly List<Node> None = [];

    public bool IsList => Text is null && Names is null;

    public bool IsRecord => Names is not null;

    public bool IsNull => !IsString && Text is "null" or "";

    /// <summary>The text of what must be one cell.</summary>
    public string Cell =>
        Text
        ?? throw new MatrixInputException(
            $"A list or an object stands where a cell belongs, past {SizeCap.Nesting}.",
            Line
        );

    /// <summary>The items of a list. One cell counts as a list of itself, and null as an empty one.</summary>
    public List<Node> Members =>
        this switch
        {
            { IsList: true } => Items,
            { IsNull: true } => None,
            _ => [this],
        };

    public Node? this[string name] => Names?.IndexOf(name) is >= 0 and int index ? Items[index] : null;

    public static Node Of(long line, string text, bool isString = true) => new(line, text, isString, None, null);

    public static Node List(long line, List<Node> items) => new(line, null, false, items, null);

    public static Node Record(long line, List<string> names, List<Node> items) => new(line, null, false, items, names);

    public MatrixInputException Fault(string cause) => new(cause, Line, text: Text);
}
