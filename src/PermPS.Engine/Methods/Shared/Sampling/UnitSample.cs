using PermPS.Work;

namespace PermPS.Methods.Shared.Sampling;

/// <summary>What one work unit found.</summary>
/// <param name="Revision">That of the estimator which ran it. See <see cref="Estimator.Revision"/>.</param>
internal readonly record struct UnitSample(Sample Sample, int Revision)
{
    /// <summary>After the three sums. Outcomes from before there were revisions end there.</summary>
    private const int PlaceOfRevision = 3;

    public static UnitSample From(double[] outcome)
    {
        WideNumber[] numbers = [.. outcome.Chunk(2).Select(pair => Outcome.Number(pair))];
        var sample = new Sample((double)numbers[0], numbers[1], numbers[2], Seconds: 0)
        {
            Milestones = numbers.Length > PlaceOfRevision + 1 ? numbers[(PlaceOfRevision + 1)..] : null,
        };
        int revision = numbers.Length > PlaceOfRevision ? (int)(double)numbers[PlaceOfRevision] : 0;
        return new UnitSample(sample, revision);
    }

    public double[] ToOutcome() =>
        Outcome.Of([Sample.Count, Sample.Sum, Sample.Squares, Revision, .. Sample.Milestones ?? []]);
}
