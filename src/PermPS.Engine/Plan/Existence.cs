using PermPS.Kernels;
using PermPS.Model;
using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Plan;

/// <summary>
/// Whether rules can be met at all, which is NP-hard. Yes takes a checked assignment, and no takes a proof: an obstacle
/// that splitting met, or an exact count of 0. It may also stay unknown.
/// </summary>
internal sealed class Existence
{
    /// <summary>What an exact count may take by default, by its forecast, once sampling has found nothing.</summary>
    private const double UsualSeconds = 5;

    private readonly double seconds;

    /// <param name="pairCount">How many pairs the assignment must have, if that is asked.</param>
    public Existence(Matrix matrix, int? pairCount = null, double seconds = UsualSeconds)
    {
        this.seconds = seconds;

        // Weights have no say in it, and could cancel or hide a rare assignment.
        Reduced = new Decomposition(matrix.IsZeroOne ? matrix : matrix.ToPattern(), pairCount);
        IsRuledOut = !Reduced.HasMatching;
        var ofBlock = new int[]?[Reduced.Blocks.Count];
        for (int b = 0; b < ofBlock.Length && !IsRuledOut; b++)
        {
            ofBlock[b] = Find(Reduced.Blocks[b]);
        }

        if (!IsRuledOut && Array.TrueForAll(ofBlock, pairs => pairs is not null))
        {
            Assignment = Reduced.Gather(1, (_, b) => [ofBlock[b]!])[0];
            new Checker(RuleSet.Of(matrix)).Vouch(Assignment);
        }
    }

    public Decomposition Reduced { get; }

    /// <summary>The entries of one, if one was found.</summary>
    public int[]? Assignment { get; }

    /// <summary>True when it is proven that there is none.</summary>
    public bool IsRuledOut { get; private set; }

    private static SerialContext Context => SerialContext.Instance;

    private int[]? Find(Block block)
    {
        if (!block.MayBeEmpty)
        {
            return new CheapestFlow(block.Matrix.Pattern, block.Matrix.Costs(), block.Totals).Current.Entries;
        }

        var exactly = new PermanentOptions { Method = PermanentMethod.Exact };
        var task = new BlockTask(block, exactly, StreamKey.FromSeed(0), Risk: 0, Processor.Best);
        IEnumerable<int[]?> tries = MethodList
            .Estimating.Where(method => method.Accepts(block))
            .Select(method => MemoryBudget.IfItFits(() => method.FindOne(task, Context)));
        return tries.FirstOrDefault(pairs => pairs is not null) ?? FindExactly(task);
    }

    private int[]? FindExactly(BlockTask task)
    {
        if (new ExactChoice(task, Context).Within(seconds, mayRound: false) is not { } plan)
        {
            return null;
        }

        IsRuledOut = plan.Combine([
            .. Enumerable.Range(0, plan.Recipe.Units).Select(unit => plan.Run(unit, Context)),
        ]).Value.IsZero;
        return IsRuledOut
            ? null
            : ExactDistributions
                .Find(task.Block, draws: 1, new Allowance(seconds), Context)
                ?.Draw(1, task.Key.Open())[0];
    }
}
