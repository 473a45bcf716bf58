namespace PermPS.Diagrams;

/// <summary>
/// Keeps beliefs from freezing. Where one assignment holds most of the weight, plain messages grow without end in its
/// favour. Every sampled path is then the same, the variance looks like 0, and the other weight is never seen.
/// </summary>
/// <remarks>
/// A line's messages are raised to a power below 1, about their geometric mean, so that scaling a row or a column
/// changes nothing. Only lines that are nearly sure of some pair are softened. Elsewhere that would only add variance:
/// nearly three times as much on hosts that are 97% full.
/// </remarks>
internal static class Softening
{
    /// <summary>With one partner each, this power turns Bethe's beliefs into Sinkhorn's, which cannot freeze.</summary>
    private const double SoftestPower = 0.5;

    // The power falls from 1 to the softest as the chance of the line's likeliest pair rises between these.
    private const double UnsureChance = 0.5;
    private const double SureChance = 0.8;

    /// <summary>Gives the mean a weight where the line is sure of every pair.</summary>
    private const double LeastVariance = 1e-12;

    /// <param name="logMessages">Those of one line. An infinite one is a fact and no belief, so it stays.</param>
    /// <param name="chances">How likely the line holds each of its pairs to be.</param>
    public static double[] Apply(double[] logMessages, double[] chances)
    {
        double likeliest = 0;
        double variances = 0;
        double weighted = 0;
        for (int place = 0; place < chances.Length; place++)
        {
            if (double.IsFinite(logMessages[place]))
            {
                // With these weights the expected number of partners stays as it was, to first order.
                double variance = chances[place] * (1 - chances[place]) + LeastVariance;
                variances += variance;
                weighted += variance * logMessages[place];
                likeliest = Math.Max(likeliest, chances[place]);
            }
        }

        if (likeliest <= UnsureChance)
        {
            return logMessages;
        }

        double sureness = Math.Min(1, (likeliest - UnsureChance) / (SureChance - UnsureChance));
        double power = 1 - sureness * (1 - SoftestPower);
        double mean = weighted / variances;
        return Array.ConvertAll(logMessages, message => mean + power * (message - mean));
    }
}
