namespace PermPS.Formats;

/// <summary>Decides whether a table's first row and first column are labels. Where it cannot tell, it stops and names the switch.</summary>
/// <param name="line">The line of the first row.</param>
internal sealed class LabelGuess(
    long line,
    string corner,
    Edge top,
    Edge side,
    bool hasMarks,
    bool hasBlanks,
    Body body
)
{
    private int Height => side.Cells.Count + 1;

    private int Width => top.Cells.Count + 1;

    /// <param name="numbersAreData">True takes only words for labels.</param>
    public (bool Header, bool RowLabels) Decide(bool? header, bool? rowLabels, bool numbersAreData)
    {
        CellKind kind = CellText.KindOf(corner);
        bool named = kind == CellKind.Text && !NumberText.IsBroken(corner),
            open = named || kind == CellKind.Blank;
        bool topIsText = top.IsText(hasMarks),
            sideIsText = side.IsText(hasMarks),
            mayBeLabel = open || (kind == CellKind.Mark && (!hasMarks || top.IsAllWords)) || (topIsText && sideIsText);
        header ??=
            (topIsText && (mayBeLabel || rowLabels == true)) || (named && Width == 1 && Height > 1 && !sideIsText)
                ? true
                : null;
        rowLabels ??=
            (sideIsText && (mayBeLabel || header == true)) || (named && Height == 1 && Width > 1 && !topIsText)
                ? true
                : null;
        if (
            header is null
            && !numbersAreData
            && !hasMarks
            && Height > 1
            && !side.IsAllMarks
            && kind == CellKind.Mark
            && top.IsAllMarks
            && top.Cells.Append(corner).Distinct().Count() == Width
        )
        {
            // x,y over numbers.
            throw Ask(isRow: true);
        }

        if (numbersAreData || (header, rowLabels) is (not null, not null))
        {
            return (header == true, rowLabels == true);
        }

        // Beside labels, an empty corner can only belong to labels on the other edge too.
        if (header == true || rowLabels == true)
        {
            return header == true
                ? (
                    true,
                    (kind == CellKind.Blank && !side.IsEmpty)
                        || Settle(side.Weigh(null, body, true), Height - 1, Width, isRow: false)
                )
                : (
                    (kind == CellKind.Blank && !top.IsEmpty)
                        || Settle(top.Weigh(null, body, true), Height, Width - 1, isRow: true),
                    true
                );
        }

        if ((header, rowLabels) is (null, null) && BothAreNumbered(kind, named) is { } both)
        {
            return (both, both);
        }

        // A header of 0,1 over two rows is also a plain matrix of 3 rows.
        Evidence ofTop =
            corner == "0" && top.Cells is ["1"] && Height == 3 ? Evidence.Weak : top.Weigh(corner, body, false);
        return (
            header ?? Settle(ofTop, Height, Width, isRow: true),
            rowLabels ?? Settle(side.Weigh(corner, body, false), Height, Width, isRow: false)
        );
    }

    /// <summary>Labels on both edges leave the shape as square as it was, so the corner must tell.</summary>
    private bool? BothAreNumbered(CellKind kind, bool named)
    {
        Body beside = kind == CellKind.Blank ? Body.Binary : body;
        bool pandas = top.CountsFromZero && side.CountsFromZero;
        Evidence least = (Evidence)Math.Min((int)top.Weigh(null, beside, true), (int)side.Weigh(null, beside, true));
        if (kind == CellKind.Blank)
        {
            bool counted = top.CountsFromZero || side.CountsFromZero;
            return pandas || (!hasBlanks && (least > Evidence.None || (counted && Math.Min(Height, Width) > 2))) ? true
                : least > Evidence.None ? throw Ask(null)
                : null;
        }

        if (named)
        {
            return (pandas || least > Evidence.None) && Math.Min(Height, Width) > 3 ? true
                : pandas || least > Evidence.None ? throw Ask(null)
                : null;
        }

        return
            least == Evidence.Strong
            && top.Weigh(corner, body, false) > Evidence.None
            && side.Weigh(corner, body, false) > Evidence.None
            ? throw Ask(null)
            : null;
    }

    /// <summary>A square is the usual shape, so the reading that gives one wins. Beside marks, a run of numbers needs no such support.</summary>
    private bool Settle(Evidence evidence, int height, int width, bool isRow)
    {
        if (evidence == Evidence.Strong && hasMarks)
        {
            return true;
        }

        if (
            evidence == Evidence.None
            || (height == width && (evidence == Evidence.Weak || width < 5))
            || (isRow ? height : width) == 1
        )
        {
            return false;
        }

        return evidence == Evidence.Strong && (isRow ? height - 1 == width : height == width - 1)
            ? true
            : throw Ask(isRow);
    }

    private MatrixInputException Ask(bool? isRow)
    {
        string cells = string.Join(' ', (isRow == false ? side : top).Cells.Take(6).Prepend(corner)).Trim();
        string question = isRow switch
        {
            true => "The first row ({0}) could be labels or data. Add -Header or -NoHeader.",
            false => "The first column ({0}) could be labels or data. Add -RowLabels or -NoRowLabels.",
            null =>
                "The first row ({0}) and the first column could be labels or data. Add -Header -RowLabels, or -NoHeader -NoRowLabels.",
        };
        return new MatrixInputException(
            question.Replace("{0}", MatrixInputException.Quote(cells), StringComparison.Ordinal),
            line,
            1,
            corner
        );
    }
}
