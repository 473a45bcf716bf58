namespace PermPS.Formats;

/// <summary>
/// What the stages of reading have to tell the user. A stage in doubt asks, and goes on with the likelier reading, so
/// that one error can name every switch that is needed.
/// </summary>
internal sealed class Findings(ReadOptions options)
{
    /// <summary>More would bury the first, and usually have the same cause.</summary>
    private const int MostQuestions = 5;
    private const int MostShownAside = 10;

    private readonly List<MatrixInputException> questions = [];
    private readonly List<MatrixInputException> brokenCells = [];
    private readonly List<string> warnings = [];
    private readonly List<string> passedOver = [];

    public IReadOnlyList<MatrixInputException> BrokenCells => brokenCells;

    public void Ask(MatrixInputException question) => questions.Add(question);

    /// <summary>Counts as an error unless its line or column is left out later.</summary>
    public void AddBrokenCell(MatrixInputException fault) => brokenCells.Add(fault);

    public void ForgetLine(long line) => brokenCells.RemoveAll(cell => cell.Line == line);

    /// <param name="place">Counted from 1.</param>
    public void ForgetColumn(int place) => brokenCells.RemoveAll(cell => cell.Column == place);

    /// <summary>Held back until the reading has succeeded.</summary>
    public void Warn(string warning) => warnings.Add(warning);

    public void PassOver(string what, string why)
    {
        passedOver.Add($"{what} ({why})");
        Say($"Passed over {what}: {why}.");
    }

    public void PassOver(TableLine line, string why)
    {
        PassOver(line.ToString(), why);
        if (line.IsRow)
        {
            ForgetLine(line.Anchor.Row.Line);
        }
        else
        {
            ForgetColumn(line.Anchor.Place);
        }
    }

    public void Say(string decision) => options.Verbose?.Invoke(decision);

    /// <summary>Runs the stages, and gives their matrix unless one of them had a question.</summary>
    public Matrix Settle(Func<Matrix> read)
    {
        Matrix matrix;
        try
        {
            matrix = read();
        }
        catch (MatrixInputException) when (questions.Count + brokenCells.Count > 0)
        {
            // The later fault may only follow from the reading that was assumed.
            throw AllQuestions();
        }

        if (questions.Count + brokenCells.Count > 0)
        {
            throw AllQuestions();
        }

        if (passedOver.Count > 0)
        {
            string more = passedOver.Count > MostShownAside ? $", and {passedOver.Count - MostShownAside} more" : "";
            options.Warning?.Invoke($"Passed over {string.Join(", ", passedOver.Take(MostShownAside))}{more}.");
        }

        warnings.ForEach(warning => options.Warning?.Invoke(warning));
        return matrix;
    }

    private MatrixInputException AllQuestions()
    {
        List<MatrixInputException> all = [.. brokenCells.Take(1), .. questions.Take(MostQuestions)];
        all.ForEach(question => question.Words = options.Words);
        MatrixInputException first = all[0];
        IEnumerable<string> causes = all.Skip(1).Select(question => $"Also {question.Message}").Prepend(first.Cause);
        return new MatrixInputException(string.Join(Environment.NewLine, causes), first.Line, first.Column, first.Text);
    }
}
