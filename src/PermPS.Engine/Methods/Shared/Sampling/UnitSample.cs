using PermPS.Work;

namespace PermPS.Methods.Shared.Sampling;

/// <summary>What one work unit found.</summary>
/// <param name="Revision">That of the estimator which ran it. See <see cref="Estimator.Revision"/>.</param>
internal readonly record struct UnitSample(Sample Sample, int Revision)
{
    /// <summary>The doubles of an outcome from before there were revisions.</summary>
    private const int LengthWithoutRevision = 6;

    public static UnitSample From(double[] outcome)
    {
        double count = (double)Outcome.Number(outcome);
        var sample = new Sample(count, Outcome.Number(outcome, 1), Outcome.Number(outcome, 2), Seconds: 0);
        int revision = outcome.Length > LengthWithoutRevision ? (int)(double)Outcome.Number(outcome, 3) : 0;
        return new UnitSample(sample, revision);
    }

    public double[] ToOutcome() => Outcome.Of(Sample.Count, Sample.Sum, Sample.Squares, Revision);
}
