using PermPS.Diagrams;
using PermPS.Matrices;
using PermPS.Model;
using PermPS.Numerics;

namespace PermPS.Reduce;

/// <summary>Makes blocks of the open pairs of some lines, with what the settled pairs leave of their rules.</summary>
/// <param name="diagrams">Those of the whole matrix.</param>
internal sealed class BlockCutter(Matrix matrix, LineDiagrams diagrams, Fate[] fates)
{
    private readonly RuleSet whole = diagrams.Rules;
    private readonly PairGraph graph = diagrams.Graph;

    /// <summary>By line, its place in the order of the diagrams.</summary>
    private readonly int[] rank = Inverse(diagrams.Order);

    // The number that each line and each open pair has in its block.
    private readonly int[] lineInBlock = new int[diagrams.Graph.LineCount];
    private readonly int[] pairInBlock = new int[fates.Length];

    /// <param name="lines">Rising. Open pairs join them to no others.</param>
    public Block Cut(int[] lines)
    {
        Piece piece = CutPiece(lines);
        bool isPlain = piece.Rules.HasOnlyTotals && !graph.IsOneGroup && PlainBlock.IsAskedBy(piece.Totals);
        return isPlain
            ? new PlainBlock(piece.Matrix, piece.Rows, piece.Columns) { IsTransposed = piece.IsTransposed }
            : ToBlock(piece, piece.Rules);
    }

    /// <summary>The same for assignments of just so many open pairs.</summary>
    /// <param name="possible">By line of the matrix, the totals that it can have.</param>
    public Block Cut(int[] lines, int pairCount, Limit[] possible)
    {
        Piece piece = CutPiece(lines);
        int[] mosts = [.. piece.Lines.Take(piece.Rows.Length).Select(line => possible[line].Most - TakenIn(line))];
        return ToBlock(piece, FixedSize.Apply(piece.Rules, mosts, pairCount));
    }

    private static int[] Inverse(int[] order)
    {
        int[] places = new int[order.Length];
        for (int place = 0; place < order.Length; place++)
        {
            places[order[place]] = place;
        }

        return places;
    }

    private RuledBlock ToBlock(Piece piece, RuleSet rules) =>
        new(piece.Matrix, piece.Rows, piece.Columns, rules, diagrams) { IsTransposed = piece.IsTransposed };

    private Piece CutPiece(int[] lines)
    {
        int[] rows = Array.FindAll(lines, graph.IsRow);
        int[] columns = graph.IsOneGroup ? rows : lines[rows.Length..];
        bool isTall = rows.Length > columns.Length;
        (rows, columns) = isTall ? (columns, rows) : (rows, columns);
        int[] inOrder = graph.IsOneGroup ? rows : [.. rows, .. columns];
        for (int line = 0; line < inOrder.Length; line++)
        {
            lineInBlock[inOrder[line]] = line;
        }

        Matrix open = OpenPairs(rows, firstColumn: inOrder.Length - columns.Length, columns.Length);
        PairGraph own = graph.IsOneGroup ? PairGraph.WithinGroup(open.Pattern) : new PairGraph(open.Pattern);
        Limit[] totals =
        [
            .. inOrder.Select((line, k) => whole.Totals[line].Less(TakenIn(line)).Within(own.PairsOf(k).Length)),
        ];
        Rule[][] further = [.. inOrder.Zip(totals, FurtherRules)];
        int[] order = [.. Enumerable.Range(0, inOrder.Length).OrderBy(k => rank[inOrder[k]])];
        return new Piece(
            open,
            inOrder,
            OnTheirSide(rows),
            OnTheirSide(columns),
            isTall,
            new RuleSet(own, totals, further, order)
        );

        int[] OnTheirSide(int[] side) =>
            Array.ConvertAll(side, line => graph.IsRow(line) ? line : line - graph.RowCount);
    }

    /// <summary>Entries are added in reading order, so each gets the next number.</summary>
    private Matrix OpenPairs(int[] rows, int firstColumn, int columnCount)
    {
        var builder = new MatrixBuilder();
        for (int row = 0; row < rows.Length; row++)
        {
            ReadOnlySpan<int> pairs = graph.PairsOf(rows[row]);
            ReadOnlySpan<int> partners = graph.PartnersOf(rows[row]);
            Pulse.Count(pairs.Length);
            for (int k = 0; k < pairs.Length; k++)
            {
                if (fates[pairs[k]] == Fate.Open && lineInBlock[partners[k]] > row)
                {
                    pairInBlock[pairs[k]] = builder.Count;
                    builder.Add(row, lineInBlock[partners[k]] - firstColumn, matrix.At(pairs[k]));
                }
            }
        }

        return builder.Build(rows.Length, columnCount);
    }

    private int TakenIn(int line) => graph.PairsOf(line).ToArray().Count(pair => fates[pair] == Fate.Taken);

    private Rule[] FurtherRules(int line, Limit total)
    {
        return
        [
            .. whole.FurtherRulesOf(line).Select(WhatIsLeft).Where(rule => rule.CanFail && !FollowsFromTotal(rule)),
        ];

        bool FollowsFromTotal(Rule rule) => rule is { Sizes: null, Least: 0 } && rule.Most >= total.Most;
    }

    private Rule WhatIsLeft(Rule rule)
    {
        Pulse.Count(rule.Pairs.Length);
        IEnumerable<int> places = Enumerable.Range(0, rule.Pairs.Length);
        long used = places.Where(place => fates[rule.Pairs[place]] == Fate.Taken).Sum(rule.SizeAt);
        int[] open = [.. places.Where(place => fates[rule.Pairs[place]] == Fate.Open)];
        return rule with
        {
            Pairs = Array.ConvertAll(open, place => pairInBlock[rule.Pairs[place]]),
            Sizes = rule.Sizes is null ? null : Array.ConvertAll(open, rule.SizeAt),
            Least = Math.Max(0, rule.Least - used),
            Most = rule.Most - used,
        };
    }

    /// <param name="Lines">For each of its lines, the line of the matrix.</param>
    private sealed record Piece(Matrix Matrix, int[] Lines, int[] Rows, int[] Columns, bool IsTransposed, RuleSet Rules)
    {
        public Totals Totals => new(Rules.Totals[..Rows.Length], Rules.Totals[Rows.Length..]);
    }
}
