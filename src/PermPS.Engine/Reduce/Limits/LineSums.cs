using PermPS.Matrices;
using PermPS.Numerics;

namespace PermPS.Reduce;

/// <summary>
/// The ways for one line to keep its quota, each weighed by the product of the entries that it takes. These are sums
/// of elementary symmetric polynomials. Counts of partners stop at the quota's <see cref="Quota.Top"/>.
/// </summary>
internal sealed class LineSums
{
    private readonly WideNumber[] weights;
    private readonly bool isCapped;

    /// <summary>For each place and each count before it, the ways to finish from there.</summary>
    private readonly WideNumber[] finishing;

    public LineSums(WideNumber[] weights, Quota quota)
    {
        this.weights = weights;
        isCapped = quota.Caps(weights.Length);
        Top = quota.Top(weights.Length);
        Pulse.Count(weights.Length * (Top + 1L));
        finishing = new WideNumber[(weights.Length + 1) * (Top + 1)];
        for (int count = quota.Least; count <= Top; count++)
        {
            finishing[weights.Length * (Top + 1) + count] = 1;
        }

        for (int place = weights.Length - 1; place >= 0; place--)
        {
            for (int count = 0; count <= Top; count++)
            {
                finishing[place * (Top + 1) + count] =
                    AfterPassing(place, count) + weights[place] * AfterTaking(place, count);
            }
        }
    }

    public int Top { get; }

    public WideNumber Total => finishing[0];

    /// <summary>The ways to finish with the later entries, when the one at a place is left unused.</summary>
    /// <param name="count">The partners before that place.</param>
    public WideNumber AfterPassing(int place, int count) => finishing[(place + 1) * (Top + 1) + count];

    /// <summary>The same when it is taken, without its own weight.</summary>
    public WideNumber AfterTaking(int place, int count) =>
        isCapped && count == Top ? 0 : AfterPassing(place, Math.Min(count + 1, Top));

    /// <summary>For each entry, the ways of all the others when it is unused, and when it is taken.</summary>
    public (WideNumber Unused, WideNumber Taken)[] WithoutEach()
    {
        var sums = new (WideNumber Unused, WideNumber Taken)[weights.Length];
        var reaching = new WideNumber[Top + 1];
        reaching[0] = 1;
        for (int place = 0; place < weights.Length; place++)
        {
            // Downwards, so that each count is read before the one below it adds to it.
            for (int count = Top; count >= 0; count--)
            {
                WideNumber ways = reaching[count];
                sums[place].Unused += ways * AfterPassing(place, count);
                sums[place].Taken += ways * AfterTaking(place, count);
                if (count < Top || !isCapped)
                {
                    reaching[Math.Min(count + 1, Top)] += ways * weights[place];
                }
            }
        }

        return sums;
    }
}
