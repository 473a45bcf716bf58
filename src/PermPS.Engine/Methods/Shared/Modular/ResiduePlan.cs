using System.Runtime.Intrinsics;
using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.Shared.Modular;

/// <summary>An integer that is quick to find modulo primes.</summary>
internal interface IModularCount
{
    /// <summary>Its magnitude is at most 2 to this power.</summary>
    double Bits { get; }

    /// <summary>The forecast for one call of <see cref="Modulo"/>.</summary>
    double RoundSeconds { get; }

    Vector256<double> Modulo(PrimeLanes lanes, IWorkContext context);
}

/// <summary>
/// Finds every digit of a count from its residues. A round finds those for one set of lanes, and a work unit is a
/// range of rounds. The recipe holds their number, so that stored units outlive a change to the bound.
/// </summary>
internal sealed class ResiduePlan : BlockPlan
{
    private readonly IModularCount count;
    private readonly int rounds;

    public ResiduePlan(Block block, Recipe recipe, IModularCount count)
        : base(block, recipe)
    {
        this.count = count;
        rounds = recipe.Width > 0 ? recipe.Width : new Rounds(count.Bits).Count;
        Kernel = $"modulo {rounds * PrimeLanes.Count} primes";
    }

    public static Quote<BlockPlan> Quote(Block block, string algorithm, IModularCount count)
    {
        var rounds = new Rounds(count.Bits);
        double seconds = rounds.Seconds(count.RoundSeconds);
        Recipe recipe = UnitSize.Divide(algorithm, seconds, rounds.Count) with { Width = rounds.Count };
        return new Quote<BlockPlan>(seconds, () => new ResiduePlan(block, recipe, count));
    }

    public override double[] Run(int unit, IWorkContext context)
    {
        int first = FirstRound(unit);
        double[] residues = new double[(FirstRound(unit + 1) - first) * PrimeLanes.Count];
        for (int at = 0; at < residues.Length; at += PrimeLanes.Count)
        {
            context.Pulse();
            count.Modulo(Rounds.Lanes(first + at / PrimeLanes.Count), context).CopyTo(residues, at);
        }

        return residues;
    }

    public override Answer Combine(IReadOnlyList<double[]> outcomes) =>
        Answer.Of(Rounds.Join(outcomes.SelectMany(residues => residues)));

    private int FirstRound(int unit) => (int)((long)rounds * unit / Recipe.Units);
}
