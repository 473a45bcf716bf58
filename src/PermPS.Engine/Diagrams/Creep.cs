namespace PermPS.Diagrams;

/// <summary>
/// Speeds up an iteration that has come to creep in one direction, by Aitken's extrapolation. Where totals leave
/// little leeway, the two sides agree on the level of their messages by only about 1% a sweep.
/// </summary>
/// <param name="values">What the iteration changes in place.</param>
internal sealed class Creep(double[] values)
{
    /// <summary>Two steps point the same way when the square of their cosine is above this.</summary>
    private const double Alignment = 0.98;

    // A leap trusts a straight line for no more steps than this, and for no more of a change in any value.
    private const double MostStepsSaved = 50;
    private const double LongestLeap = 0.5;

    /// <summary>What a leap stirs up dies down in so many sweeps.</summary>
    private const int SettlingSweeps = 3;

    private readonly double[] previous = [.. values];
    private readonly double[] step = new double[values.Length];

    /// <summary>Called after each sweep.</summary>
    public void Follow(int sweepsLeft)
    {
        double oldSquares = 0;
        double squares = 0;
        double products = 0;
        double longest = 0;
        for (int k = 0; k < values.Length; k++)
        {
            double change = values[k] - previous[k];
            oldSquares += step[k] * step[k];
            squares += change * change;
            products += change * step[k];
            longest = Math.Max(longest, Math.Abs(change));
            step[k] = change;
        }

        bool isCreeping = products > 0 && products * products > Alignment * oldSquares * squares;
        if (isCreeping && sweepsLeft >= SettlingSweeps)
        {
            // Steps that shrink by this ratio add up to a geometric series.
            double ratio = products / oldSquares;
            double stepsToCome = ratio < 1 ? ratio / (1 - ratio) : MostStepsSaved;
            Leap(Math.Min(Math.Min(stepsToCome, MostStepsSaved), LongestLeap / longest));
        }

        values.CopyTo(previous, 0);
    }

    private void Leap(double steps)
    {
        for (int k = 0; k < values.Length; k++)
        {
            values[k] += steps * step[k];
        }

        Array.Clear(step);
    }
}
