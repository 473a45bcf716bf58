using PermPS.Bounds;
using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.Shared.Sampling;

/// <summary>Each work unit draws from an estimator. The units are averaged, never their logarithms, and their spread gives the error.</summary>
internal sealed class SamplePlan : BlockPlan
{
    private readonly StreamKey key;

    public SamplePlan(Block block, Recipe recipe, Estimator estimator, StreamKey key)
        : base(block, recipe) => (Estimator, this.key, Kernel) = (estimator, key, estimator.Kernel);

    public Estimator Estimator { get; }

    public override bool IsSample => true;

    public override double[] Run(int unit, IWorkContext context)
    {
        Sample sample = Estimator.Draw(Recipe.ParticlesOf(unit), key.Branch(unit), context);
        return Outcome.Of(sample.Count, sample.Sum, sample.Squares);
    }

    public override Answer Combine(IReadOnlyList<double[]> outcomes)
    {
        Sample[] units =
        [
            .. outcomes.Select(outcome => new Sample(
                (double)Outcome.Number(outcome),
                Outcome.Number(outcome, 1),
                Outcome.Number(outcome, 2),
                0
            )),
        ];
        Sample all = units.Aggregate((sum, unit) => sum + unit);
        Interval proven = BlockBounds.Of(Block).Interval;
        if (all.Sum.IsZero)
        {
            return Answer.Within(
                proven,
                "no particle ended on a perfect matching, so this is only the middle of the proven bounds. Raise -Particles, or leave out -Method"
            );
        }

        double variance =
            units.Sum(unit => (double)((unit.Sum - all.Mean * unit.Count) / all.Sum) is var part ? part * part : 0)
            * units.Length
            / (units.Length - 1);

        // A spread too small to hold even one odd path says only that such paths are rarer than about 3 in all that were tried.
        double onePath = 1 / (all.Count * Estimator.Paths);
        variance = variance < onePath * onePath / 4 ? 2.25 * onePath * onePath : variance;
        double error = Math.Sqrt(variance) + Estimator.Rounding,
            log = Elementary.Log(all.Mean);
        string? doubt =
            !all.IsSettled
                ? "a few heavy weights carry the estimate, so the truth may be far higher. Raise -Particles or -TimeLimit"
            : Math.Abs(log - Elementary.Log(proven.Clamp(all.Mean))) > 5 * error
                ? "the estimate fell outside the proven bounds. Try another -Method"
            : Recipe.Witnesses.FirstOrDefault(witness => Contradicts(witness, log, error)) is { } other
                ? $"a pilot run of {other.Algorithm} disagrees. Raise -TimeLimit, or compare methods"
            : Estimator.Doubt(Recipe);
        return Answer.Estimate(all.Mean, variance, units.Length - 1) with
        {
            Radius = all.Mean * Estimator.Rounding,
            Bounds = proven,
            Doubt = doubt,
            NeedsMore = !all.IsSettled,
        };
    }

    public override IReadOnlyList<SmcStage> Stages(IWorkContext context) =>
        Estimator.Trace(Recipe.ParticlesOf(0), key.Branch(0), context);

    /// <summary>
    /// A bad estimator errs low, so only a higher pilot counts. By Markov's inequality, even the worst unbiased one
    /// is a thousand times too high just once in a thousand runs.
    /// </summary>
    private static bool Contradicts(Witness witness, double log, double error) =>
        witness.LogValue - log > 5 * error + (witness.Error is { } own ? 8 * own + 1e-4 : 7);
}
