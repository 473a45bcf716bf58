using System.Runtime.CompilerServices;
using PermPS.Matrices;
using PermPS.Methods.Shared.Lattice;
using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.Frontier;

/// <summary>The row-by-row method with at most <see cref="Width"/> states. Each pass over the rows is one island.</summary>
internal sealed class FrontierEstimator : Estimator
{
    /// <summary>Wider islands outgrow the cache, and gain nothing for their time.</summary>
    public const int UsualWidest = 1 << 16;

    private readonly Beliefs beliefs;
    private readonly Pattern transpose;
    private readonly int[] source;
    private readonly double[] multipliers;
    private readonly WideNumber factor;

    /// <param name="search">The effort for the row order.</param>
    public FrontierEstimator(Block block, long search, IWorkContext context)
    {
        ScaledBlock scaled = block.Scaled;
        Route = new Route(block, byColumns: false, mergeEqual: false, search, context);
        Search = search;
        beliefs = new Beliefs(scaled, gamma: 0.95, visits: 2e7, tolerance: 1e-3);
        transpose = beliefs.Pattern.Transpose(out source);

        // A column that stays free goes to one of the rows of padding, in any of their orders.
        // It counts once for each of them, as in the lookahead, so that states which have left more columns free rank fairly.
        multipliers =
        [
            .. Route.Moves.Select(move =>
                move.Kind == MoveKind.Take ? scaled.Values[move.Index]
                : move.Index == 0 ? block.Slack * scaled.Padding[move.Counter.Class]
                : 1
            ),
        ];
        factor = scaled.Factor * WideNumber.Factorial(block.Slack) / ((WideNumber)block.Slack).Pow(block.Slack);
    }

    public Route Route { get; }

    public long Search { get; }

    public int Width { get; private set; }

    public override string Kernel => $"frontier, {Route.Bits} bits";

    public override double Rounding => (8.0 * Route.Moves.Count + 64) * Answer.Epsilon;

    /// <summary>What a state needs at most, with all its children.</summary>
    public double StateBytes => (Route.Bits / 4 + 48.0) * (3 + Route.Steps.Max(step => step.End - step.First));

    public override double Paths => 4.0 * Width;

    public override double ParticleSeconds =>
        Route.Moves.Count * (1.2e-8 + 4e-11 * Route.Bits * (4 + (double)Route.Moves.Count / Route.Steps.Count));

    /// <summary>The effort for the row order that takes about this long.</summary>
    public static long SearchFor(double seconds) => (long)(1e8 * seconds);

    public FrontierEstimator WithWidth(int width)
    {
        RefusalException.CheckParticleMemory(Math.Min(width, Route.MostStates()) * StateBytes);
        var copy = (FrontierEstimator)MemberwiseClone();
        copy.Width = width;
        return copy;
    }

    public override Sample Draw(
        long particles,
        StreamKey key,
        IWorkContext context,
        Action<WideNumber, IMatchingLaw>? found = null
    ) => Keys.Run(Route.Bits, new Islands(this, particles / Width, key.Open(), found, context));

    private sealed class Islands(
        FrontierEstimator owner,
        long count,
        RandomStream random,
        Action<WideNumber, IMatchingLaw>? found,
        IWorkContext context
    ) : IKeyed<Sample>
    {
        public Sample Run<TKey>()
            where TKey : unmanaged, IKey<TKey>
        {
            var layer = new Layer<TKey, double>(owner.Route, owner.multipliers, 1);
            var lookahead = new Lookahead(owner.Route, owner.beliefs, owner.transpose, owner.source);
            var thinning = new Thinning(lookahead, owner.Width);
            Sample sample = default;
            for (long island = 0; island < count; island++)
            {
                layer.Restart();
                lookahead.Restart();
                WideNumber scale = owner.factor;
                double ranked = 0,
                    before = layer.Work;
                List<Array>? layers = found is null ? null : [];
                foreach (Step step in owner.Route.Steps)
                {
                    layers?.Add(Widen(layer.States));
                    layer.Advance(step, Proceed);
                    lookahead.Pass(step);
                    if (layer.States.Length > owner.Width)
                    {
                        int states = layer.States.Length;
                        layer.Keep(thinning.Thin(layer.States, random));
                        ranked += (states + 60.0) * (lookahead.Operations + 60);
                    }

                    scale = scale.Shift(Normalise(layer.States));
                }

                if (layers is not null && layer.Total > 0)
                {
                    layers.Add(Widen(layer.States));
                    found!(
                        scale * layer.Total,
                        new Lattice(
                            owner.Route,
                            Array.ConvertAll(owner.multipliers, multiplier => (WideNumber)multiplier),
                            layers,
                            context
                        )
                    );
                }

                sample += Sample.Of(
                    scale * layer.Total,
                    (layer.Work - before) * 1.5e-9 * (1 + Keys.Bits<TKey>() / 64)
                        + 1.8e-10 * ranked
                        + 3e-7 * owner.Route.Steps.Count
                );
            }

            return sample;
        }

        private static State<TKey, WideNumber>[] Widen<TKey>(Span<State<TKey, double>> states) =>
            Array.ConvertAll(states.ToArray(), state => new State<TKey, WideNumber>
            {
                Key = state.Key,
                Weight = state.Weight,
            });

        /// <summary>Keeps the weights well inside a double's range.</summary>
        /// <returns>The power of two that was taken out.</returns>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static int Normalise<TKey>(Span<State<TKey, double>> states)
        {
            double sum = 0;
            foreach (ref State<TKey, double> state in states)
            {
                sum += state.Weight;
            }

            int power = sum is 0 or (> 1e-20 and < 1e20) ? 0 : Math.ILogB(sum);
            foreach (ref State<TKey, double> state in power == 0 ? default : states)
            {
                state.Weight = Math.ScaleB(state.Weight, -power);
            }

            return power;
        }

        private bool Proceed(int states)
        {
            context.Pulse();
            return true;
        }
    }
}
