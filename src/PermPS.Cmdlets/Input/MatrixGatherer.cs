using System.Collections;
using System.Management.Automation;

namespace PermPS.Cmdlets;

/// <summary>
/// Makes matrices of what a command is given. PowerShell unrolls a jagged array into its rows, so rows wait here
/// until the input ends.
/// </summary>
internal sealed class MatrixGatherer(EntryMeaning meaning = EntryMeaning.Weight)
{
    private readonly List<object?> rows = [];
    private bool complained;

    /// <returns>The matrices that this item completes.</returns>
    public List<Matrix> Add(object? item, bool piped)
    {
        switch (Numbers.Unwrap(Lists.WithRows(item)))
        {
            case Matrix matrix:
                return [ArrayReader.FromMatrix(matrix, meaning)];
            case PSObject stored when StoredObjectConverter.IsStored(stored):
                return Add(StoredObjectConverter.Restore(stored), piped);
            case Array { Rank: > 1 } grid:
                return [ArrayReader.FromGrid(grid, meaning)];
            case IList { Count: > 0 } list when IsWhole(list[0]):
                return AddEachWhole(list, piped);
            case IList { Count: > 0 } list when Numbers.Unwrap(list[0]) is IList:
                return [ArrayReader.FromRows(list, meaning)];
            case IList list when !piped:
                return [ArrayReader.FromRows(list.Count == 0 ? list : new[] { list }, meaning)];
            case IList list:
                rows.Add(list);
                return [];
            case var _ when complained:
                // One error is enough for the many cells of a flattened array.
                return [];
            default:
                complained = true;
                throw Unfit(item);
        }
    }

    /// <summary>The matrix of the piped rows. Rows that came with something unfit make none.</summary>
    public Matrix? Finish() => rows.Count == 0 || complained ? null : ArrayReader.FromRows(rows, meaning);

    private static bool IsWhole(object? item) =>
        Numbers.Unwrap(item) is Matrix or Array { Rank: > 1 }
        || (item is PSObject stored && StoredObjectConverter.IsStored(stored));

    private static MatrixInputException Unfit(object? item) => new(WhyUnfit(item));

    private static string WhyUnfit(object? item) =>
        Numbers.Unwrap(item) switch
        {
            null => "$null is not a matrix or a row.",
            string or FileInfo =>
                $"{MatrixInputException.Quote(item!.ToString())} is not a matrix. To read a file, use Import-Matrix.",
            ValueType => "A single number is not a matrix. The pipeline flattens a two-dimensional array, "
                + "so pass it as an argument, or put a comma before it: ,$array | ...",
            _ => "These objects are not a matrix yet. Pipe them through ConvertTo-Matrix, "
                + "with -Row and -Column if each is one allowed pair.",
        };

    private List<Matrix> AddEachWhole(IList items, bool piped) =>
        [.. items.Cast<object?>().SelectMany(item => IsWhole(item) ? Add(item, piped) : throw Unfit(item))];
}
