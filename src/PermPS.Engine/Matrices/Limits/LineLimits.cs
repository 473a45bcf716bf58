using PermPS.Numerics;

namespace PermPS.Matrices;

/// <summary>From a least to a most, in the user's units.</summary>
internal readonly record struct Amounts(decimal Least, decimal Most);

/// <summary>Turns the stated limits of one side's lines into numbers.</summary>
internal sealed class LineLimits
{
    /// <summary>Sums and products of amounts up to this stay within a decimal.</summary>
    public const decimal LargestAmount = 1e15m;

    private readonly Matrix matrix;
    private readonly Side side;
    private readonly bool mustBeWhole;
    private readonly int[] sharers;

    /// <param name="stated">By line. Null for one that has no limit.</param>
    /// <param name="mustBeWhole">True where partners are counted, and not their sizes added.</param>
    public LineLimits(Matrix matrix, Side side, StatedLimit?[] stated, bool mustBeWhole)
    {
        this.matrix = matrix;
        this.side = side;
        this.mustBeWhole = mustBeWhole;
        sharers = [.. Enumerable.Range(0, stated.Length).Where(line => stated[line] is { IsShare: true })];
        Share = sharers.Select(line => stated[line]).Distinct().ToArray() switch
        {
            [] => null,
            [var only] => only,
            _ => throw new RefusalException($"{side.Parameter()} has both Even and Prorated. Choose one of them."),
        };

        // Most lines have the same numbers, which are then read once.
        Dictionary<StatedLimit, Amounts> numeric = stated
            .OfType<StatedLimit>()
            .Distinct()
            .Where(limit => limit.IsNumeric)
            .ToDictionary(limit => limit, limit => Resolve(limit, Array.IndexOf(stated, limit)));
        Amounts? OfLine(StatedLimit? limit, int line) =>
            limit is null or { IsShare: true } ? null
            : numeric.TryGetValue(limit, out Amounts known) ? known
            : Resolve(limit, line);
        Fixed = [.. stated.Pulsing().Select(OfLine)];
    }

    /// <summary>By line. Null for one that has a share, or no limit.</summary>
    public Amounts?[] Fixed { get; }

    /// <summary>The kind of share that some lines have, if any do.</summary>
    public StatedLimit? Share { get; }

    /// <summary>What each of the other side's lines needs, for sharing out.</summary>
    public Amounts[] Needs()
    {
        Side partners = side.Other();
        if (matrix.Limits.IsFree(partners))
        {
            throw new RefusalException(
                $"{side.Parameter()} {Share} shares out what the {partners.Noun()}s need, but they have rules and no "
                    + $"total. Give them one first, with Limit-Matching {partners.Parameter()}."
            );
        }

        Totals totals = (matrix.Limits with { Largest = false }).TotalsFor(matrix.RowCount, matrix.ColumnCount);
        return Array.ConvertAll(partners == Side.Rows ? totals.Rows : totals.Columns, limit => new Amounts(
            limit.Least,
            Math.Max(limit.Least, Math.Min(limit.Most, Fixed.Length))
        ));
    }

    /// <summary>Every line's limit, where those with a share divide what the fixed ones leave of a need.</summary>
    /// <param name="allowedPairs">Of a line. Only asked for a prorated share.</param>
    public Amounts?[] Sharing(Amounts need, Func<int, int> allowedPairs)
    {
        Pulse.Count(Fixed.Length);
        decimal least = Math.Max(0, need.Least - Fixed.Sum(limit => limit?.Most ?? 0));
        decimal most = Math.Max(0, need.Most - Fixed.Sum(limit => limit?.Least ?? 0));
        int[] parts = Array.ConvertAll(sharers, line => Share == StatedLimit.Even ? 1 : allowedPairs(line));
        long whole = Math.Max(1, parts.Sum(part => (long)part));
        Amounts?[] limits = [.. Fixed];
        foreach ((int line, int part) in sharers.Zip(parts))
        {
            limits[line] = new Amounts(Math.Floor(least * part / whole), Math.Ceiling(most * part / whole));
        }

        return limits;
    }

    private Amounts Resolve(StatedLimit limit, int line)
    {
        var amounts = new Amounts(End(limit.Least, line).Least, End(limit.Most, line).Most);
        return amounts.Least <= amounts.Most
            ? amounts
            : throw new RefusalException(
                $"{side.Parameter()} {limit} is {TagValues.Text(amounts.Least)}..{TagValues.Text(amounts.Most)} for "
                    + $"{matrix.TagsOf(side).Mention(line)}, whose least is then above its most."
            );
    }

    /// <summary>A tag may itself hold a range.</summary>
    private Amounts End(string end, int line)
    {
        string wanted = mustBeWhole ? "a whole number from 0 up" : "a number from 0 to 1e15";
        if (TagValues.Amount(end) is { } number)
        {
            return Fits(number)
                ? new Amounts(number, number)
                : throw new RefusalException($"{side.Parameter()} needs {wanted}, and '{end}' is none.");
        }

        LineTags tags = matrix.TagsOf(side);
        RefuseMisspeltShare(end, tags);
        Tag tag = tags.FindOrRefuse(end, side.Parameter(), matrix.TagsOf(side.Other()));
        string value = tag.Values[line]
            ?? throw new RefusalException($"{side.Parameter()}: {tags.Mention(line)} has no {tag.Name}.");
        decimal?[] ends = Array.ConvertAll(value.Split(StatedLimit.Dots, 2), TagValues.Amount);
        return (ends[0], ends[^1]) is ({ } least, { } most) && Fits(least) && Fits(most)
            ? new Amounts(least, most)
            : throw new RefusalException(
                $"{side.Parameter()}: the {tag.Name} of {tags.Mention(line)} is '{value}', which is not {wanted}."
            );
    }

    private void RefuseMisspeltShare(string end, LineTags tags)
    {
        if (tags.Find(end) is not null || matrix.TagsOf(side.Other()).Find(end) is not null)
        {
            return;
        }

        string[] shares = [$"{StatedLimit.Even}", $"{StatedLimit.Prorated}"];
        string? meant = Nearest.Find(end, tags.Set.Select(tag => tag.Name).Concat(shares));
        if (meant is not null && Array.IndexOf(shares, meant) >= 0 && !StatedLimit.Parse(end).IsShare)
        {
            throw new RefusalException($"{side.Parameter()}: '{end}' is no number or tag. Did you mean '{meant}'?");
        }
    }

    private bool Fits(decimal amount) => amount <= LargestAmount && (!mustBeWhole || decimal.IsInteger(amount));
}
