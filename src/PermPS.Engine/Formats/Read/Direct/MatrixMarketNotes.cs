using System.Text;
using System.Text.Json;
using PermPS.Matrices;
using PermPS.Numerics;
using static PermPS.Matrices.MatrixMarketText;

namespace PermPS.Formats;

/// <summary>Our own comments in a Matrix Market file: labels, what the numbers mean, limits and a caution.</summary>
internal sealed class MatrixMarketNotes
{
    private static readonly string[] Starts = [RowNote, ColumnNote, MeaningNote, LimitsNote, CautionNote];

    private readonly Dictionary<string, Note> byStart = [];

    /// <summary>Keeps the comment on this line if it is a note, and then moves to its last line.</summary>
    public void Take(FieldReader lines)
    {
        bool StartsWith(string start) => lines.Line.StartsWith(start, StringComparison.Ordinal);
        if (Array.Find(Starts, StartsWith) is not { } start)
        {
            return;
        }

        long first = lines.LineNumber;
        var content = new StringBuilder(lines.Line[start.Length..].TrimEnd());
        while (content is [.., Continues])
        {
            if (!lines.Next(comments: true) || !StartsWith(Continuation))
            {
                throw new MatrixInputException("The rest of this comment is missing.", first);
            }

            content.Length--;
            content.Append(lines.Line.AsSpan(Continuation.Length).TrimEnd());
        }

        byStart[start] = new Note(content.ToString(), first);
    }

    /// <param name="given">What the user says of the numbers.</param>
    public EntryMeaning Meaning(EntryMeaning given)
    {
        if (!byStart.TryGetValue(MeaningNote, out Note? note))
        {
            return given;
        }

        if (!Enum.GetNames<EntryMeaning>().Contains(note.Content))
        {
            throw note.Fault($"This release cannot read numbers as {MatrixInputException.Quote(note.Content)}.");
        }

        EntryMeaning noted = Enum.Parse<EntryMeaning>(note.Content);
        return given == EntryMeaning.Weight || given == noted
            ? noted
            : throw note.Fault($"This file says that it is read -As {noted}, so it takes no -As {given}.");
    }

    /// <summary>Gives the matrix of the file's entries what the notes say about it.</summary>
    public Matrix Describe(Matrix matrix, long sizeLine)
    {
        matrix.Label(Labels(RowNote, matrix.RowCount, sizeLine), Labels(ColumnNote, matrix.ColumnCount, sizeLine));
        if (byStart.GetValueOrDefault(CautionNote)?.Parse<string>("This caution is not a JSON string.") is { } caution)
        {
            matrix.Caution = string.Concat(caution.Where(letter => !char.IsControl(letter)));
        }

        if (!byStart.TryGetValue(LimitsNote, out Note? note))
        {
            return matrix;
        }

        Limits limits = LimitsJson.Read(note.Content, matrix.RowCount, matrix.ColumnCount)
            ?? throw note.Fault("The limits in this comment do not fit the matrix, or come from a later release.");
        Matrix limited = matrix.Limited(limits, keepsEntry: _ => true);
        bool namesLabelsOrTags = limits.HasRules || (limits.StatedPerRow ?? limits.StatedPerColumn) is not null;
        return namesLabelsOrTags ? Restated(limited, note) : limited;
    }

    /// <summary>The file may have been edited, so its rules pass the same checks as those of a command.</summary>
    private static Matrix Restated(Matrix matrix, Note note)
    {
        try
        {
            return new Limiter(matrix).ToMatrix();
        }
        catch (RefusalException error) when (!MemoryBudget.IsShortage(error))
        {
            throw note.Fault($"The rules in this comment do not fit the matrix. {error.Message}");
        }
    }

    private string[]? Labels(string start, int count, long sizeLine)
    {
        const string Unreadable = "The labels in this comment are not a JSON array of strings.";
        const string Miscounted =
            "The comments above this line hold more or fewer labels than it has rows and columns.";
        string?[]? labels = byStart.GetValueOrDefault(start)?.Parse<string?[]>(Unreadable);
        return labels is null || labels.Length == count
            ? labels?.Select(label => label ?? "").ToArray()
            : throw new MatrixInputException(Miscounted, sizeLine);
    }

    private sealed record Note(string Content, long Line)
    {
        public MatrixInputException Fault(string cause) => new(cause, Line);

        public T? Parse<T>(string causeIfNot)
        {
            try
            {
                return JsonSerializer.Deserialize<T>(Content);
            }
            catch (Exception error) when (error is JsonException or ArgumentException)
            {
                throw new MatrixInputException(causeIfNot, Line, inner: error);
            }
        }
    }
}
