using PermPS.Matrices;

namespace PermPS.Model;

/// <summary>Where a rule comes from, in the user's words.</summary>
/// <param name="Stated">Null for a required pair.</param>
/// <param name="Scope">As in "in week 2027-W02" or "with Bob". Empty for a rule with neither groups nor runs.</param>
/// <param name="Unit">What 1 stands for in the rule's sizes and limits.</param>
internal sealed record RuleSource(StatedRule? Stated, string Scope, decimal Unit = 1)
{
    public string Name => Stated?.Title ?? "Required";

    /// <summary>For a required pair, its other line as the matrix numbers it. The pair may be no allowed one.</summary>
    public int? RequiredPartner { get; init; }

    /// <summary>A size, a sum or a limit as the user would give it.</summary>
    public decimal Amount(long units) => units * Unit;
}
