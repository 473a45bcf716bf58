using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using PermPS.Numerics;

namespace PermPS.Diagrams;

/// <summary>
/// Sums over the paths of a diagram, each weighed by the product of the odds of the pairs that it takes. One of these
/// serves line after line, so that its arrays are made once.
/// </summary>
internal sealed class LineSums
{
    /// <summary>Sums between these leave a double room for their inverses. Others are done in wide numbers.</summary>
    private const double Smallest = 1e-280;
    private const double Largest = 1e280;

    private readonly Sums<double> quick = new();
    private readonly Sums<WideNumber> wide = new();
    private bool isWide;
    private Diagram? loaded;
    private WideNumber[] loadedOdds = [];

    /// <summary>The sum over all paths.</summary>
    public WideNumber Total => isWide ? wide.Total : quick.Total;

    /// <summary>Finds each node's sum over the ways to finish from it.</summary>
    /// <param name="odds">By place. All are positive.</param>
    /// <returns>False when the last line had the same diagram and odds, so that all its results hold again.</returns>
    public bool Load(Diagram diagram, WideNumber[] odds)
    {
        if (diagram == loaded && odds.AsSpan().SequenceEqual(loadedOdds))
        {
            return false;
        }

        (loaded, loadedOdds) = (diagram, odds);
        double[] narrow = Array.ConvertAll(odds, each => (double)each);
        isWide = !IsInRange(narrow) || !IsInRange(quick.SumBackward(diagram, narrow));
        if (isWide)
        {
            wide.SumBackward(diagram, odds);
        }

        return true;
    }

    /// <summary>By node, the share of its ways to finish that take the next pair.</summary>
    public Chance[] Chances() => isWide ? wide.Chances() : quick.Chances();

    /// <summary>
    /// By place, the logarithm of the ways with that pair over the ways without it, its own odds left out. It is
    /// infinite for a pair that every path takes, or none.
    /// </summary>
    public double[] LogMessages() => isWide ? wide.LogMessages() : quick.LogMessages();

    /// <summary>Positive doubles are in the order of their bits, which are searched in vectors.</summary>
    private static bool IsInRange(ReadOnlySpan<double> values) =>
        !MemoryMarshal
            .Cast<double, long>(values)
            .ContainsAnyExceptInRange(
                BitConverter.DoubleToInt64Bits(Smallest),
                BitConverter.DoubleToInt64Bits(Largest)
            );

    /// <typeparam name="T">A double or a wide number.</typeparam>
    private sealed class Sums<T>
        where T : struct, IAdditionOperators<T, T, T>, IMultiplyOperators<T, T, T>
    {
        private Diagram diagram = Diagram.Impossible;
        private T[] odds = [];
        private T[] finishing = [];
        private T[] reaching = [];

        public WideNumber Total => Widen(finishing[Diagram.Root]);

        /// <returns>The sums of the nodes that are not dead.</returns>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public ReadOnlySpan<T> SumBackward(Diagram next, T[] nextOdds)
        {
            (diagram, odds) = (next, nextOdds);
            Node[] nodes = diagram.Nodes;
            T[] sums = finishing = finishing.Length < nodes.Length ? new T[nodes.Length] : finishing;
            sums[diagram.End] = Narrow(1);
            for (int place = diagram.Length - 1; place >= 0; place--)
            {
                Pulse.Count(diagram.Width(place));
                T own = odds[place];
                for (int node = diagram.Start(place), end = diagram.Start(place + 1); node < end; node++)
                {
                    sums[node] = sums[nodes[node].Pass] + own * sums[nodes[node].Take];
                }
            }

            return sums.AsSpan(Diagram.Root..nodes.Length);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public Chance[] Chances()
        {
            Node[] nodes = diagram.Nodes;
            var chances = new Chance[nodes.Length];
            for (int place = 0; place < diagram.Length; place++)
            {
                Pulse.Count(diagram.Width(place));
                for (int node = diagram.Start(place), end = diagram.Start(place + 1); node < end; node++)
                {
                    double pass = Ratio(finishing[nodes[node].Pass], finishing[node]);
                    double take = Ratio(odds[place] * finishing[nodes[node].Take], finishing[node]);
                    chances[node] = new Chance(take <= pass ? take : -pass);
                }
            }

            return chances;
        }

        /// <summary>Sums forward too. Starting from the inverse of the total keeps every product at most 1.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public double[] LogMessages()
        {
            Node[] nodes = diagram.Nodes;
            T[] after = finishing;
            T[] before = reaching = reaching.Length < nodes.Length ? new T[nodes.Length] : reaching;
            Array.Clear(before, 0, nodes.Length);
            before[Diagram.Root] = Narrow(1 / Total);
            double[] messages = new double[diagram.Length];
            for (int place = 0; place < messages.Length; place++)
            {
                Pulse.Count(diagram.Width(place));
                T own = odds[place];
                T without = default;
                T with = default;
                for (int node = diagram.Start(place), end = diagram.Start(place + 1); node < end; node++)
                {
                    (int pass, int take) = nodes[node];
                    T ways = before[node];
                    without += ways * after[pass];
                    with += ways * after[take];
                    before[pass] += ways;
                    before[take] += ways * own;
                }

                messages[place] = Elementary.Log(Widen(with) / Widen(without));
            }

            return messages;
        }

        // The compiler keeps one branch of each of these three, and boxes nothing.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static WideNumber Widen(T value) => value is double narrow ? narrow : (WideNumber)(object)value;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static T Narrow(WideNumber value) =>
            typeof(T) == typeof(double) ? (T)(object)(double)value : (T)(object)value;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static double Ratio(T part, T whole) =>
            typeof(T) == typeof(double)
                ? (double)(object)part / (double)(object)whole
                : (double)(Widen(part) / Widen(whole));
    }
}
