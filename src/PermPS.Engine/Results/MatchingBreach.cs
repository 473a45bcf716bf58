namespace PermPS;

/// <summary>One way in which given pairs fail to be an assignment.</summary>
public sealed class MatchingBreach
{
    internal MatchingBreach() { }

    /// <summary>The rule's name, or else Total, Required, Allowed, Once or Largest.</summary>
    public string Rule { get; internal init; } = "";

    /// <summary>The row at fault, if any. A breach by one pair has both its row and its column.</summary>
    public object? Row { get; internal init; }

    public object? Column { get; internal init; }

    /// <summary>The line's partners that count towards the rule.</summary>
    public IReadOnlyList<object> Partners { get; internal init; } = [];

    /// <summary>How many those are, or the sum of their sizes.</summary>
    public decimal Count { get; internal init; }

    public decimal Least { get; internal init; }

    public decimal Most { get; internal init; }

    /// <summary>All of that in a sentence.</summary>
    public string Message { get; internal init; } = "";

    public override string ToString() => Message;
}
