using PermPS.Numerics;

namespace PermPS.Matrices;

/// <summary>
/// What a stated rule comes to on one matrix: its scopes, each partner's size and each line's limit, all in whole
/// units. Making one refuses a rule that does not fit the matrix.
/// </summary>
internal sealed class ResolvedRule
{
    /// <summary>Leaves a long room to add a few such sums.</summary>
    private const decimal MostUnits = 1e18m;

    private readonly Matrix matrix;
    private readonly LineLimits limits;
    private readonly StatedLimit?[] statedLimits;
    private readonly decimal[]? sizes;
    private readonly Amounts[]? needs;
    private readonly (long Least, long Most)[] fixedLimits;

    /// <summary>By scope and line, where some lines have shares.</summary>
    private (long Least, long Most)[][]? sharedLimits;

    public ResolvedRule(Matrix matrix, StatedRule stated)
    {
        this.matrix = matrix;
        Stated = stated;
        Scopes = new Scopes(matrix, stated);
        bool[]? obeys = stated.For?.Of(matrix, stated.Side, "-For");
        statedLimits = stated.Limit.ByLine(matrix, stated.Side);
        statedLimits = [.. statedLimits.Select((limit, line) => obeys?[line] == false ? null : limit)];
        limits = new LineLimits(matrix, stated.Side, statedLimits, mustBeWhole: stated.Size is null);
        needs = limits.Share is null ? null : limits.Needs();
        sizes = stated.Size is null ? null : ReadSizes(stated.Size);
        Unit = ChooseUnit();
        Sizes = sizes is null ? null : Array.ConvertAll(sizes, InUnits);
        fixedLimits = InUnits(limits.Fixed);
    }

    public StatedRule Stated { get; }

    public Scopes Scopes { get; }

    /// <summary>What 1 stands for in sizes and limits: 1, 0.1, 0.01 and so on.</summary>
    public decimal Unit { get; }

    /// <summary>By partner. Null when each counts for 1.</summary>
    public long[]? Sizes { get; }

    public bool IsObeyedBy(int line) => statedLimits[line] is not null;

    public (long Least, long Most) LimitOf(int line, int scope) =>
        needs is null ? fixedLimits[line] : (sharedLimits ??= ShareOut(needs))[scope][line];

    private decimal[] ReadSizes(string name)
    {
        LineTags partners = matrix.TagsOf(Stated.Side.Other());
        Tag tag = partners.FindOrRefuse(name, "-Size", matrix.TagsOf(Stated.Side));
        return [.. tag.Values.Pulsing().Select((value, partner) => Scopes.Covers(partner) ? Read(value, partner) : 0)];

        decimal Read(string? value, int partner)
        {
            if (value is null)
            {
                throw new RefusalException($"-Size: {partners.Mention(partner)} has no {tag.Name}.");
            }

            return TagValues.Amount(value) is { } size and <= LineLimits.LargestAmount
                ? size
                : throw new RefusalException(
                    $"-Size: the {tag.Name} of {partners.Mention(partner)} is '{value}', "
                        + "which is not a number from 0 to 1e15."
                );
        }
    }

    private decimal ChooseUnit()
    {
        if (sizes is null)
        {
            return 1;
        }

        decimal[] ends = [.. limits.Fixed.OfType<Amounts>().SelectMany(each => new[] { each.Least, each.Most })];
        decimal finest = sizes.Concat(ends).Append(0).MaxBy(amount => amount.Scale);
        var unit = new decimal(1, 0, 0, isNegative: false, finest.Scale);
        decimal mostShared = needs?.Zip(sizes, (need, size) => need.Most * size).Sum() + 1 ?? 0;
        decimal largest = ends.Append(sizes.Sum()).Append(mostShared).Max();
        return largest <= MostUnits * unit
            ? unit
            : throw new RefusalException(
                $"-Size {Stated.Size}: sums up to {TagValues.Text(Math.Ceiling(largest))} in steps of "
                    + $"{TagValues.Text(unit)} have too many digits to be exact. Round the numbers."
            );
    }

    private (long Least, long Most)[][] ShareOut(Amounts[] ofPartner)
    {
        const int BytesOfShare = 2 * sizeof(long) + sizeof(int);
        double bytes = (double)BytesOfShare * Scopes.Count * statedLimits.Length;
        MemoryBudget.RequireRoom(bytes, $"The rule '{Stated.Title}'", "Give it fewer groups or runs.");
        var ofScope = new Amounts[Scopes.Count];
        for (int partner = 0; partner < ofPartner.Length; partner++)
        {
            (int first, int end) = Scopes.Of(partner);
            Pulse.Count(end - first);
            (decimal least, decimal most) = ofPartner[partner];
            decimal size = sizes?[partner] ?? 1;
            for (int scope = first; scope < end; scope++)
            {
                ofScope[scope] = new Amounts(ofScope[scope].Least + size * least, ofScope[scope].Most + size * most);
            }
        }

        int[,] allowed = AllowedPairs();
        return [.. ofScope.Select((need, scope) => InUnits(limits.Sharing(need, line => allowed[line, scope])))];
    }

    /// <summary>By line and scope.</summary>
    private int[,] AllowedPairs()
    {
        int[,] allowed = new int[statedLimits.Length, Scopes.Count];
        foreach ((int line, int partner, _) in matrix.PatternOf(Stated.Side).Entries())
        {
            (int first, int end) = Scopes.Of(partner);
            Pulse.Count(end - first);
            for (int scope = first; scope < end; scope++)
            {
                allowed[line, scope]++;
            }
        }

        return allowed;
    }

    private (long Least, long Most)[] InUnits(Amounts?[] amounts) =>
        Array.ConvertAll(amounts, each => (InUnits(each?.Least ?? 0), InUnits(each?.Most ?? 0)));

    private long InUnits(decimal amount) => (long)(amount / Unit);
}
