namespace PermPS.Formats;

/// <summary>
/// Decides whether a grid's first row and first column are labels. Null stands for an edge that could be either.
/// </summary>
internal sealed class LabelGuess
{
    /// <summary>In a smaller square, distinct rising numbers come about by chance too often to ask.</summary>
    private const int LeastDoubtedSquare = 5;
    private const int ShownCells = 6;

    private readonly Cell corner;
    private readonly bool cornerIsWord;
    private readonly Edge top;
    private readonly Edge side;
    private readonly bool topMayBeDates;
    private readonly bool sideMayBeDates;
    private readonly Inside inside;
    private readonly bool hasMarks;
    private readonly bool hasBlanks;
    private readonly bool numbersAreData;
    private readonly bool readsLogs;

    private LabelGuess(Grid grid, Table table)
    {
        numbersAreData = table.IsArray;
        readsLogs = table.Options.ReadsLogs;
        List<Cell> topCells = [.. grid.Rows[0].Cells(grid.Left + 1, grid.End)];
        List<Cell> sideCells = [.. grid.Rows.Skip(1).Select(row => row[grid.Left])];
        bool? topIsDates = RatioEdge.HoldsLabels(topCells, grid.Rows.Count, grid);
        bool? sideIsDates = RatioEdge.HoldsLabels(sideCells, grid.Width, grid);
        topMayBeDates = topIsDates is null;
        sideMayBeDates = sideIsDates is null;

        // OK or Tak on an edge is a label, unless the table answers in such words.
        bool answersAreWords = !grid.HasInside(CellKind.Answer) && !IsAllAnswers(grid);
        top = new Edge(topCells, answersAreWords, topIsDates == true);
        side = new Edge(sideCells, answersAreWords, sideIsDates == true);
        corner = grid.Rows[0][grid.Left];
        cornerIsWord = corner.Kind switch
        {
            CellKind.Answer => answersAreWords,
            CellKind.Ratio => topIsDates == true || sideIsDates == true,
            _ => corner.IsWord,
        };
        inside = grid.KindOfInside();
        inside = readsLogs && inside == Inside.Binary ? Inside.Integers : inside;
        hasMarks = grid.HasMarks;
        hasBlanks = grid.HasBlanks;
    }

    private int Height => side.Cells.Count + 1;

    private int Width => top.Cells.Count + 1;

    private bool CornerIsBlank => corner.IsBlank;

    private bool CornerIsMark => corner.IsMark && !cornerIsWord;

    /// <summary>Where it cannot tell, it asks, and goes on as if there were labels.</summary>
    public static Grid Decide(Grid grid, Table table)
    {
        if (grid is { HasHeader: not null, HasRowLabels: not null })
        {
            return grid;
        }

        var guess = new LabelGuess(grid, table);
        (bool? header, bool? rowLabels) = guess.Decide(grid.HasHeader, grid.HasRowLabels);

        // The answer about one edge can put the other in doubt, and the user should hear of both at once.
        bool[] answers = [true, false];
        bool doubtsTop =
            header is null
            || (rowLabels is null && answers.Any(answer => guess.Decide(grid.HasHeader, answer).Header is null));
        bool doubtsSide =
            rowLabels is null
            || (header is null && answers.Any(answer => guess.Decide(answer, grid.HasRowLabels).RowLabels is null));
        if (doubtsTop || doubtsSide)
        {
            table.Findings.Ask(guess.Question(doubtsTop, doubtsSide, table.Options.Words));
        }

        return grid.WithLabels(header ?? true, rowLabels ?? true);
    }

    private static bool IsAllAnswers(Grid grid) =>
        grid.Rows.TrueForAll(row => row.Cells(0, row.End).All(cell => cell.IsBlank || cell.Kind == CellKind.Answer));

    private (bool? Header, bool? RowLabels) Decide(bool? header, bool? rowLabels)
    {
        header ??= HoldsWords(top, side, otherIsLabelled: rowLabels == true) ? true : null;
        rowLabels ??= HoldsWords(side, top, otherIsLabelled: header == true) ? true : null;
        bool doubtsTop = header is null && (topMayBeDates || (!numbersAreData && MarksMayBeHeadings()));
        bool doubtsSide = rowLabels is null && sideMayBeDates;
        (bool? topIsLabels, bool? sideIsLabels) = numbersAreData
            ? (header == true, rowLabels == true)
            : WeighNumbers(header, rowLabels);
        return (doubtsTop ? null : topIsLabels, doubtsSide ? null : sideIsLabels);
    }

    private (bool? Header, bool? RowLabels) WeighNumbers(bool? header, bool? rowLabels) =>
        (header, rowLabels) switch
        {
            (not null, not null) => (header, rowLabels),
            (true, null) => (true, IsLabelledBesideLabels(side, lines: Width, length: Height - 1)),
            (null, true) => (IsLabelledBesideLabels(top, lines: Height, length: Width - 1), true),
            (null, null) when BothAreNumbered() is var both and not false => (both, both),
            _ => (header ?? OnlyTopIsNumbered(), rowLabels ?? OnlySideIsNumbered()),
        };

    private bool HoldsWords(Edge edge, Edge other, bool otherIsLabelled)
    {
        bool otherIsText = other.IsText(hasMarks);
        bool cornerIsAllOfIt = edge.Cells.Count == 0 && other.Cells.Count > 0;
        if (cornerIsAllOfIt)
        {
            return cornerIsWord && !otherIsText;
        }

        bool cornerIsMarkAmongWords = CornerIsMark && (!hasMarks || top.IsAllWords);
        bool cornerMayBeLabel = cornerIsWord || CornerIsBlank || cornerIsMarkAmongWords || otherIsText;
        return edge.IsText(hasMarks) && (cornerMayBeLabel || otherIsLabelled);
    }

    /// <summary>Such as x,y over numbers.</summary>
    private bool MarksMayBeHeadings()
    {
        bool isAllMarks = CornerIsMark && top.IsAllMarks;
        bool isAboveNumbers = Height > 1 && !hasMarks && !side.IsAllMarks;
        return isAllMarks && isAboveNumbers && top.Cells.Append(corner).DistinctBy(cell => cell.Text).Count() == Width;
    }

    /// <summary>Beside labels, an empty corner can only belong to labels on this edge too.</summary>
    private bool? IsLabelledBesideLabels(Edge edge, int lines, int length) =>
        CornerIsBlank && !edge.IsEmpty ? true : Settle(edge.WeighBesideLabels(inside), lines, length);

    private bool? OnlyTopIsNumbered()
    {
        // A header of 0,1 over two rows is also a plain matrix of 3 rows.
        bool isSmallestCount = corner.Text == "0" && top.Cells is [{ Text: "1" }] && Height == 3;
        Evidence evidence = isSmallestCount ? Evidence.Weak : top.WeighWithCorner(corner, inside);
        return Settle(evidence, lines: Height, length: Width);
    }

    private bool? OnlySideIsNumbered() => Settle(side.WeighWithCorner(corner, inside), lines: Width, length: Height);

    /// <summary>Labels on both edges leave the shape as square as it was, so the corner must tell.</summary>
    private bool? BothAreNumbered()
    {
        Inside beside = CornerIsBlank ? Inside.Binary : inside;
        Evidence weaker = new[] { top.WeighBesideLabels(beside), side.WeighBesideLabels(beside) }.Min();
        bool bothCount = top.CountsFromZero && side.CountsFromZero;
        bool isPossible = bothCount || weaker > Evidence.None;
        int smallerSide = Math.Min(Height, Width);
        bool isCertain;
        if (CornerIsBlank)
        {
            bool oneCounts = (top.CountsFromZero || side.CountsFromZero) && smallerSide > 2;
            // Among costs the blank may be a forbidden pair, and distinct numbers are nothing unusual.
            bool standOut = !readsLogs || (top.Rises && side.Rises);
            isCertain = bothCount || (!hasBlanks && standOut && (isPossible || oneCounts));
        }
        else if (cornerIsWord)
        {
            isCertain = isPossible && smallerSide > 3;
        }
        else
        {
            bool cornerFitsBoth =
                top.WeighWithCorner(corner, inside) > Evidence.None
                && side.WeighWithCorner(corner, inside) > Evidence.None;
            isPossible = weaker == Evidence.Strong && cornerFitsBoth;
            isCertain = false;
        }

        return isPossible && !isCertain ? null : isCertain;
    }

    /// <summary>
    /// A square is the usual shape, so the reading that gives one wins. Beside marks, a run of numbers needs no such
    /// support.
    /// </summary>
    /// <param name="lines">How many lines run as this edge does, itself included.</param>
    private bool? Settle(Evidence evidence, int lines, int length)
    {
        if (evidence == Evidence.Strong && hasMarks && !readsLogs)
        {
            return true;
        }

        bool isSquareAsData = lines == length && (evidence == Evidence.Weak || length < LeastDoubtedSquare);
        if (evidence == Evidence.None || isSquareAsData || lines == 1)
        {
            return false;
        }

        bool isSquareAsLabels = lines - 1 == length;
        return evidence == Evidence.Strong && isSquareAsLabels ? true : null;
    }

    private MatrixInputException Question(bool aboutTop, bool aboutSide, SourceWords words)
    {
        IEnumerable<Cell> shown = (aboutTop ? top : side).Cells.Take(ShownCells).Prepend(corner);
        string cells = MatrixInputException.Quote(string.Join(' ', shown.Select(cell => cell.Text)).Trim());
        (string subject, string switches) = (aboutTop, aboutSide) switch
        {
            (true, false) => ($"The first row ({cells})", "-Header or -NoHeader"),
            (false, true) => ($"The first column ({cells})", $"{words.RowLabels} or -NoRowLabels"),
            _ => (
                $"The first row ({cells}) and the first column",
                "-Header or -NoHeader, and -RowLabels or -NoRowLabels"
            ),
        };
        return corner.Fault($"{subject} could be labels or data. Add {switches}.");
    }
}
