using System.Management.Automation;
using PermPS.Matrices;

namespace PermPS.Cmdlets;

/// <summary>
/// Gives pairs the Date and the Role of their columns. They are notes, since a property of the class would also show in
/// the CSV and JSON of every pair that has neither.
/// </summary>
internal static class DatedPairs
{
    /// <summary>After the name of a pair's type, this selects the view that shows the notes.</summary>
    private const string ViewSuffix = "#Rota";

    /// <summary>The same output, in which any pairs have their notes.</summary>
    public static object Fit(object output)
    {
        if (output is MatchingDetail detail)
        {
            // Notes stay with their object, wherever it is held.
            foreach (MatrixPair pair in detail.ForcedPairs.Concat(detail.UnusablePairs).TakeWhile(NeedsNotes))
            {
                Note(pair);
            }
        }

        return output is IEnumerable<MatrixPair> pairs ? Noted(pairs) : output;
    }

    private static IEnumerable<object> Noted(IEnumerable<MatrixPair> pairs)
    {
        // Pairs come by the million, all of one matrix, so it is asked only once.
        bool? needsNotes = null;
        foreach (MatrixPair pair in pairs)
        {
            needsNotes ??= NeedsNotes(pair);
            yield return needsNotes.Value ? Note(pair) : pair;
        }
    }

    private static bool NeedsNotes(MatrixPair pair) => pair.Matrix.ColumnTags.HasDates || HasRoles(pair.Matrix);

    private static bool HasRoles(Matrix matrix) => matrix.ColumnTags.Find(Rota.RoleTag) is not null;

    /// <summary>
    /// Export-Csv takes its columns from the first pair, so all pairs of a matrix get the same notes.
    /// </summary>
    private static PSObject Note(MatrixPair pair)
    {
        var noted = PSObject.AsPSObject(pair);
        if (pair.Matrix.ColumnTags.HasDates)
        {
            noted.Properties.Add(new PSNoteProperty(nameof(pair.Date), pair.Date?.ToDateTime(TimeOnly.MinValue)));
        }

        if (HasRoles(pair.Matrix))
        {
            noted.Properties.Add(new PSNoteProperty(nameof(pair.Role), pair.Role));
        }

        noted.TypeNames.Insert(0, pair.GetType().FullName + ViewSuffix);
        return noted;
    }
}
