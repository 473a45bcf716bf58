namespace PermPS.Formats;

/// <summary>
/// Decides whether a grid's first row and first column are labels. Where it cannot tell, it stops and names the switch.
/// </summary>
internal sealed class LabelGuess
{
    /// <summary>In a smaller square, distinct rising numbers come about by chance too often to ask.</summary>
    private const int LeastDoubtedSquare = 5;
    private const int ShownCells = 6;

    private readonly Frame frame;
    private readonly SourceWords words;
    private readonly string corner;
    private readonly CellKind cornerKind;
    private readonly bool cornerIsWord;
    private readonly Edge top;
    private readonly Edge side;
    private readonly Body body;

    public LabelGuess(Frame frame, SourceWords words)
    {
        this.frame = frame;
        this.words = words;
        corner = frame.Rows[0][frame.Left];
        cornerKind = CellReader.KindOf(corner);
        cornerIsWord = CellReader.IsWord(corner);
        top = new Edge(frame.Top());
        side = new Edge([.. frame.Rows.Skip(1).Select(row => row[frame.Left])]);
        body = frame.KindOfBody();
    }

    private enum Doubt
    {
        Row,
        Column,
        Both,
    }

    private int Height => side.Cells.Count + 1;

    private int Width => top.Cells.Count + 1;

    private bool CornerIsBlank => cornerKind == CellKind.Blank;

    /// <param name="numbersAreData">True takes only words for labels.</param>
    public (bool Header, bool RowLabels) Decide(bool? header, bool? rowLabels, bool numbersAreData)
    {
        header ??= HoldsWords(top, side, otherIsLabelled: rowLabels == true) ? true : null;
        rowLabels ??= HoldsWords(side, top, otherIsLabelled: header == true) ? true : null;
        if (numbersAreData)
        {
            return (header == true, rowLabels == true);
        }

        if (header is null && MarksMayBeHeadings())
        {
            throw Ask(Doubt.Row);
        }

        return (header, rowLabels) switch
        {
            (bool isHeader, bool areLabels) => (isHeader, areLabels),
            (true, null) => (true, IsLabelledBesideLabels(side, Height - 1, Width, Doubt.Column)),
            (null, true) => (IsLabelledBesideLabels(top, Height, Width - 1, Doubt.Row), true),
            (null, null) when BothAreNumbered() => (true, true),
            _ => (header ?? OnlyTopIsNumbered(), rowLabels ?? OnlySideIsNumbered()),
        };
    }

    private bool HoldsWords(Edge edge, Edge other, bool otherIsLabelled)
    {
        bool otherIsText = other.IsText(frame.HasMarks);
        bool cornerIsAllOfIt = edge.Cells.Count == 0 && other.Cells.Count > 0;
        if (cornerIsAllOfIt)
        {
            return cornerIsWord && !otherIsText;
        }

        bool cornerIsMarkAmongWords = cornerKind == CellKind.Mark && (!frame.HasMarks || top.IsAllWords);
        bool cornerMayBeLabel = cornerIsWord || CornerIsBlank || cornerIsMarkAmongWords || otherIsText;
        return edge.IsText(frame.HasMarks) && (cornerMayBeLabel || otherIsLabelled);
    }

    /// <summary>Such as x,y over numbers.</summary>
    private bool MarksMayBeHeadings()
    {
        bool isAllMarks = cornerKind == CellKind.Mark && top.IsAllMarks;
        bool isAboveNumbers = Height > 1 && !frame.HasMarks && !side.IsAllMarks;
        return isAllMarks && isAboveNumbers && top.Cells.Append(corner).Distinct().Count() == Width;
    }

    /// <summary>Beside labels, an empty corner can only belong to labels on this edge too.</summary>
    private bool IsLabelledBesideLabels(Edge edge, int height, int width, Doubt doubt) =>
        (CornerIsBlank && !edge.IsEmpty) || Settle(edge.WeighBesideLabels(body), height, width, doubt);

    private bool OnlyTopIsNumbered()
    {
        // A header of 0,1 over two rows is also a plain matrix of 3 rows.
        bool isSmallestCount = corner == "0" && top.Cells is ["1"] && Height == 3;
        Evidence evidence = isSmallestCount ? Evidence.Weak : top.WeighWithCorner(corner, body);
        return Settle(evidence, Height, Width, Doubt.Row);
    }

    private bool OnlySideIsNumbered() => Settle(side.WeighWithCorner(corner, body), Height, Width, Doubt.Column);

    /// <summary>Labels on both edges leave the shape as square as it was, so the corner must tell.</summary>
    private bool BothAreNumbered()
    {
        Body beside = CornerIsBlank ? Body.Binary : body;
        Evidence weaker = new[] { top.WeighBesideLabels(beside), side.WeighBesideLabels(beside) }.Min();
        bool bothCount = top.CountsFromZero && side.CountsFromZero;
        bool isPossible = bothCount || weaker > Evidence.None;
        int smallerSide = Math.Min(Height, Width);
        bool isCertain;
        if (CornerIsBlank)
        {
            bool oneCounts = (top.CountsFromZero || side.CountsFromZero) && smallerSide > 2;
            isCertain = bothCount || (!frame.HasBlanks && (isPossible || oneCounts));
        }
        else if (cornerIsWord)
        {
            isCertain = isPossible && smallerSide > 3;
        }
        else
        {
            bool cornerFitsBoth =
                top.WeighWithCorner(corner, body) > Evidence.None && side.WeighWithCorner(corner, body) > Evidence.None;
            isPossible = weaker == Evidence.Strong && cornerFitsBoth;
            isCertain = false;
        }

        return isPossible && !isCertain ? throw Ask(Doubt.Both) : isCertain;
    }

    /// <summary>
    /// A square is the usual shape, so the reading that gives one wins. Beside marks, a run of numbers needs no such
    /// support.
    /// </summary>
    private bool Settle(Evidence evidence, int height, int width, Doubt doubt)
    {
        if (evidence == Evidence.Strong && frame.HasMarks)
        {
            return true;
        }

        (int lines, int length) = doubt == Doubt.Row ? (height, width) : (width, height);
        bool isSquareAsData = height == width && (evidence == Evidence.Weak || width < LeastDoubtedSquare);
        if (evidence == Evidence.None || isSquareAsData || lines == 1)
        {
            return false;
        }

        bool isSquareAsLabels = lines - 1 == length;
        return evidence == Evidence.Strong && isSquareAsLabels ? true : throw Ask(doubt);
    }

    private MatrixInputException Ask(Doubt doubt)
    {
        Edge shown = doubt == Doubt.Column ? side : top;
        string cells = MatrixInputException.Quote(
            string.Join(' ', shown.Cells.Take(ShownCells).Prepend(corner)).Trim()
        );
        (string subject, string switches) = doubt switch
        {
            Doubt.Row => ($"The first row ({cells})", "-Header or -NoHeader"),
            Doubt.Column => ($"The first column ({cells})", $"{words.RowLabels} or -NoRowLabels"),
            _ => ($"The first row ({cells}) and the first column", "-Header -RowLabels, or -NoHeader -NoRowLabels"),
        };
        string cause = $"{subject} could be labels or data. Add {switches}.";
        return new MatrixInputException(cause, frame.Rows[0].Line, 1, corner);
    }
}
