using PermPS.Matrices;
using static PermPS.MatrixInputException;

namespace PermPS.Formats;

/// <summary>Turns the numbers that are read under -As Log and -As Cost into weights.</summary>
internal static class Logarithms
{
    /// <summary>True for NaN, and for the infinity whose weight is 0.</summary>
    public static bool Forbids(this EntryMeaning meaning, double number) =>
        meaning switch
        {
            EntryMeaning.Log => number is double.NaN or double.NegativeInfinity,
            EntryMeaning.Cost => number is double.NaN or double.PositiveInfinity,
            _ => false,
        };

    public static bool Forbids(this EntryMeaning meaning, ReadOnlySpan<char> text) =>
        NumberText.NonFinite(text) is { } number && meaning.Forbids(number);

    /// <param name="weight">Zero for a forbidden pair.</param>
    /// <returns>False for a number that has no weight, whose <see cref="Fault"/> says why.</returns>
    public static bool TryWeigh(this EntryMeaning meaning, in Entry number, out Entry weight)
    {
        if (meaning == EntryMeaning.Weight)
        {
            weight = number;
            return true;
        }

        weight = default;
        if (number.Imaginary != 0 || number.Large is not null)
        {
            return false;
        }

        if (Math.Abs(number.Real) <= Entry.LargestLog)
        {
            // Starting from 0 never gives -0.
            weight = Entry.OfLog(meaning == EntryMeaning.Cost ? 0 - number.Real : 0 + number.Real);
            return true;
        }

        return meaning.Forbids(number.Real);
    }

    public static string Fault(this EntryMeaning meaning, ReadOnlySpan<char> text)
    {
        string forbidding = meaning == EntryMeaning.Cost ? "inf" : "-inf";
        return $"{Quote(text)} is no {meaning.Noun()}: that is a real number of size {Entry.LargestLog:0e0} or less, "
            + $"or {forbidding} for a forbidden pair.";
    }

    /// <param name="source">What was read, such as "this list".</param>
    public static void RefuseWithoutNumbers(this EntryMeaning meaning, string source, long line = 0)
    {
        if (meaning != EntryMeaning.Weight)
        {
            throw new MatrixInputException($"-As {meaning} needs a number for each pair, and {source} has none.", line);
        }
    }

    /// <summary>A cell that says no is a forbidden pair, but one with the number 0 is an allowed one.</summary>
    public static Entry WeightOf(Cell cell, Table table)
    {
        EntryMeaning meaning = table.Options.Meaning;
        Entry number = cell.Entry;
        bool SaysNo(string text) => table.Reader.IsGiven(text) || meaning.Forbids(text);
        bool isNumber = cell.Kind is CellKind.Number or CellKind.Ratio;
        if (number.IsZero && (!isNumber || (cell.KeptText is { } kept && SaysNo(kept))))
        {
            return default;
        }

        return isNumber && meaning.TryWeigh(number, out Entry weight)
            ? weight
            : throw cell.Fault($"{meaning.Fault(cell.Text)} {AdviceOn(cell.Text)}");
    }

    public static string AdviceOn(string text) => $"Add -NoText {Quote(text)} to forbid such pairs.";

    private static string Noun(this EntryMeaning meaning) => meaning == EntryMeaning.Cost ? "cost" : "logarithm";
}
