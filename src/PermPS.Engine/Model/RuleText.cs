using PermPS.Matrices;

namespace PermPS.Model;

/// <summary>Words a line's rule for messages. One without a source is the line's total.</summary>
internal static class RuleText
{
    private const string Total = "Total";

    /// <summary>As in "Rest: at most 1 from 2027-01-04 to 2027-01-05", or "Total: 4 to 6".</summary>
    public static string Of(Rule rule) => $"{Name(rule)}: {Limit(rule)} {rule.Source?.Scope}".TrimEnd();

    public static string Of(Limit total) => Of(new Rule([], total.Least, total.Most));

    public static string Name(Rule rule) => rule.Source?.Name ?? Total;

    /// <summary>As in "exactly 2", "4 to 6" or "at most 48 GB".</summary>
    public static string Limit(Rule rule) =>
        rule switch
        {
            { Most: 0 } => "none",
            { Least: 0 } => $"at most {Amount(rule, rule.Most)}",
            _ when rule.Least == rule.Most => $"exactly {Amount(rule, rule.Most)}",
            _ => $"{Number(rule, rule.Least)} to {Amount(rule, rule.Most)}",
        };

    /// <summary>A sum of the rule's sizes, with their tag if it has one: "2", or "4.5 GB".</summary>
    public static string Amount(Rule rule, long units) =>
        $"{Number(rule, units)} {rule.Source?.Stated?.Size}".TrimEnd();

    private static string Number(Rule rule, long units) => TagValues.Text(rule.Source?.Amount(units) ?? units);
}
