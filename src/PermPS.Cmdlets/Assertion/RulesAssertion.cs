using System.Management.Automation;
using PermPS.Numerics;
using PermPS.Questions;

namespace PermPS.Cmdlets;

/// <summary>Whether pairs meet the rules of a matrix, in the words of a failed test.</summary>
internal static class RulesAssertion
{
    private const string Parameter = "-MeetRules";

    /// <summary>Why the assertion fails, or null if it holds. Input that cannot be read fails either way.</summary>
    /// <param name="actual">The pairs, or the matrix.</param>
    /// <param name="expected">The other of the two.</param>
    public static string? Failure(object? actual, object? expected, bool negate)
    {
        try
        {
            (Matrix matrix, object? pairs) = Sort(Lists.WithRows(actual), Lists.WithRows(expected));
            List<MatchingBreach> breaches = Breaches.Of(PairsReader.ReadAssignments(matrix, pairs, Parameter));
            return (negate, breaches.Count) switch
            {
                (false, > 0) => $"Expected the pairs to meet the rules. {BreachText.Summary(breaches)}",
                (true, 0) => "Expected the pairs to break a rule, but they meet them all.",
                _ => null,
            };
        }
        catch (Exception error) when (error is RefusalException or MatrixInputException)
        {
            return error.Message;
        }
    }

    /// <summary>Of two matrices the argument has the rules, unless only the other was given any.</summary>
    private static (Matrix Matrix, object? Pairs) Sort(object? actual, object? expected) =>
        (AsMatrix(actual), AsMatrix(expected)) switch
        {
            ({ Limits.IsEmpty: false } left, { Limits.IsEmpty: true }) => (left, expected),
            (_, { } right) => (right, actual),
            ({ } left, null) => (left, expected),
            _ => throw new RefusalException(
                $"{Parameter} needs pairs on one side and one matrix on the other, as in $pairs | Should {Parameter} "
                    + "$rota. ConvertTo-Matrix makes a matrix of an array."
            ),
        };

    private static Matrix? AsMatrix(object? given) =>
        Lists.Flatten(given).Take(2).Select(Numbers.Unwrap).ToArray() switch
        {
            [Matrix matrix] => matrix,
            [PSObject stored] when StoredObjectConverter.IsStored(stored) => StoredObjectConverter.Restore(stored),
            _ => null,
        };
}
