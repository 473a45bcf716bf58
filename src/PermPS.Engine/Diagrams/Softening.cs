namespace PermPS.Diagrams;

/// <summary>
/// Keeps beliefs from freezing. Where one assignment holds most of the weight, plain messages grow without end in its
/// favour. Every sampled path is then the same, the variance looks like 0, and the other weight is never seen.
/// </summary>
/// <remarks>
/// A line's messages are raised to a power below 1, about their geometric mean, so that scaling a row or a column
/// changes nothing. Only lines that are nearly sure of some pair are softened. Elsewhere that would only add variance:
/// nearly three times as much on hosts that are 97% full.
/// <para>
/// A power of 1/2 stops the freezing, but is not enough where the other entries are as light as ε. An exchange of two
/// pairs then weighs ε², and under a power p it is drawn with a chance of ε^(1 + 1 / (1 - p)). Only 0 keeps such paths
/// from being rare and heavy, and it leaves a plain scaling of the lines, as Sinkhorn's.
/// </para>
/// </remarks>
internal static class Softening
{
    // The power falls by a half over each of these ranges of the chance of the line's likeliest pair.
    private static readonly (double From, double To) Sure = (0.5, 0.8);
    private static readonly (double From, double To) NearlyCertain = (0.95, 0.99);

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

        if (likeliest <= Sure.From)
        {
            return logMessages;
        }

        double power = 1 - (ShareOf(Sure, likeliest) + ShareOf(NearlyCertain, likeliest)) / 2;
        double mean = weighted / variances;
        return Array.ConvertAll(logMessages, message =>
            double.IsFinite(message) ? mean + power * (message - mean) : message
        );
    }

    private static double ShareOf((double From, double To) range, double chance) =>
        Math.Clamp((chance - range.From) / (range.To - range.From), 0, 1);
}
