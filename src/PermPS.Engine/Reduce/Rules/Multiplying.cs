using PermPS.Diagrams;
using PermPS.Model;
using PermPS.Numerics;

namespace PermPS.Reduce;

/// <summary>Refuses rules whose diagrams would pass the memory budget, and names those whose states multiply.</summary>
internal static class Multiplying
{
    /// <summary>Each rule is measured alone up to this many nodes, which takes no time.</summary>
    private const int MostMeasuredNodes = 1_000_000;

    public static LineDiagrams CompileOrRefuse(Matrix matrix, RuleSet rules)
    {
        try
        {
            return new LineDiagrams(rules, rules.Order);
        }
        catch (TooManyNodesException error)
        {
            throw Refusal(matrix, rules, error);
        }
    }

    private static RefusalException Refusal(Matrix matrix, RuleSet rules, TooManyNodesException error)
    {
        IEnumerable<string> factors = LineConflicts
            .ByStatement(rules.RulesOf(error.Line))
            .Select(group => (Name: group[0].Source?.Name, States: States(group, error.Pairs)))
            .Where(factor => factor.States is not 1)
            .OrderByDescending(factor => factor.States ?? int.MaxValue)
            .Select(factor =>
                $"{Named(factor.Name)} ({(factor.States is { } states ? $"{states}" : "very many")} states)"
            );
        string line = rules.Graph.IsRow(error.Line)
            ? $"row {matrix.RowLabel(error.Line)}"
            : $"column {matrix.ColumnLabel(error.Line - matrix.RowCount)}";
        return MemoryBudget.Shortage(
            $"The rules need memory past the limit of {MemoryBudget.Size(MemoryBudget.Bytes)}. "
                + $"For {line} the states of these multiply: {string.Join(", ", factors)}. "
                + "Drop one, shorten its window, round its sizes, or split the problem."
        );

        static string Named(string? name) => name is null ? "the total" : $"'{name}'";
    }

    /// <returns>Those of the widest layer. Null when there are too many to tell.</returns>
    private static int? States(Rule[] rules, int[] pairs) =>
        DiagramCompiler.Compile(new LineRules(rules, pairs), MostMeasuredNodes) is { } diagram
            ? Enumerable.Range(0, diagram.Length).Select(diagram.Width).DefaultIfEmpty(1).Max()
            : null;
}
