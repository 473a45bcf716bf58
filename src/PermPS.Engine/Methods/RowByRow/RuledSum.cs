using System.Numerics;
using PermPS.Work;

namespace PermPS.Methods.RowByRow;

/// <summary>
/// Carries the weights of a layer along a route, a <see cref="Stretch"/> at a time. The layer lies in shares, each of
/// which does some of the pieces. Neither depends on the threads, so the order of every sum is fixed.
/// </summary>
internal sealed class RuledSum<TSum>
    where TSum : struct, IAdditionOperators<TSum, TSum, TSum>, IMultiplyOperators<TSum, TSum, TSum>, IEquatable<TSum>
{
    /// <summary>Enough for the cores of most machines. With more, a piece would be gathered in crumbs.</summary>
    private const int MostShares = 16;

    private readonly RuledRoute route;
    private readonly Func<int, TSum> ofEntry;
    private readonly TSum one;
    private readonly IWorkContext context;
    private readonly List<Share> shares;

    /// <summary>The shares from this one on are empty.</summary>
    private int sharesInUse = 1;
    private int states = 1;

    public RuledSum(RuledRoute route, Func<int, TSum> ofEntry, TSum one, IWorkContext context)
    {
        this.route = route;
        this.ofEntry = ofEntry;
        this.one = one;
        this.context = context;
        shares = [new Share(route, one)];
        shares[0].Held.Add(new ulong[route.Words], [one]);
    }

    /// <summary>The weight of the only state, once every step is done.</summary>
    public TSum Total => shares.Single(share => share.Held.Count > 0).Held.Weights[0];

    /// <summary>The most that a term has met.</summary>
    public double Roundings { get; private set; }

    /// <returns>Null when there are too many states.</returns>
    public Stride? TryAdvance(int step, double mostStates)
    {
        var stretch = Stretch.From(step, route.Steps, states, route.Words);
        var factors = new TSum[stretch.Length];
        for (int k = 0; k < factors.Length; k++)
        {
            factors[k] = route.WeightOf(route.Steps[step + k], ofEntry, one);
        }

        bool fits =
            stretch.Pieces == 1 ? TryWhole(stretch, factors, mostStates) : TryPieces(stretch, factors, mostStates);
        if (!fits)
        {
            return null;
        }

        long visits = 0;
        int roundings = 0;
        for (int share = 0; share < sharesInUse; share++)
        {
            visits += shares[share].Visits;
            roundings = Math.Max(roundings, shares[share].Roundings);
        }

        Roundings += roundings;
        return new Stride(stretch.Length, visits, states);
    }

    private bool TryWhole(Stretch stretch, TSum[] factors, double mostStates)
    {
        Share first = shares[0];
        for (; sharesInUse > 1; sharesInUse--)
        {
            WeightedStates<TSum> held = shares[sharesInUse - 1].Held;
            first.Held.Add(held.States, held.Weights);
            held.Clear();
        }

        first.ForgetWork();
        if (!first.TryCarry(first.Held, stretch, factors, mostStates))
        {
            return false;
        }

        first.Held.Clear();
        states = first.HoldCarried();
        return true;
    }

    private bool TryPieces(Stretch stretch, TSum[] factors, double mostStates)
    {
        Share[] sources = [.. shares.Take(sharesInUse)];
        double stepSeconds = states * RuledStep.Choices * route.LookUpSeconds;
        double doneBefore = (double)stretch.First / route.StepCount;
        context.ForEach(sources.Length, _ => stepSeconds / sources.Length, k => sources[k].Deal(stretch), doneBefore);

        sharesInUse = Math.Min(MostShares, stretch.Pieces);
        while (shares.Count < sharesInUse)
        {
            shares.Add(new Share(route, one));
        }

        states = 0;
        bool fits = true;
        double doneAfter = (double)(stretch.First + stretch.Length) / route.StepCount;
        context.ForEach(sharesInUse, _ => stretch.Length * stepSeconds / sharesInUse, CarryPieces, doneAfter);
        return fits;

        void CarryPieces(int number)
        {
            Share share = shares[number];
            share.ForgetWork();
            for (int piece = number; piece < stretch.Pieces && fits; piece += sharesInUse)
            {
                if (
                    !share.TryCarry(share.Gather(piece, sources), stretch, factors, mostStates)
                    || Interlocked.Add(ref states, share.HoldCarried()) > mostStates
                )
                {
                    fits = false;
                }
            }
        }
    }

    /// <summary>Some states of a layer, and the room in which one thread carries a piece through a stretch.</summary>
    private sealed class Share(RuledRoute route, TSum one)
    {
        private readonly StateLayers layers = new(route.Words);
        private readonly RuledWeights<TSum> weights = new(one);
        private readonly WeightedStates<TSum> gathered = new(route.Words);
        private readonly WeightedStates<TSum> dealt = new(route.Words);
        private int[] pieceStarts = [];

        public WeightedStates<TSum> Held { get; } = new(route.Words);

        /// <summary>The states before each step that it has made in this stretch.</summary>
        public long Visits { get; private set; }

        /// <summary>The most that a term has met in this stretch.</summary>
        public int Roundings { get; private set; }

        public void ForgetWork() => (Visits, Roundings) = (0, 0);

        /// <summary>Lays out all that it holds for every share to gather.</summary>
        public void Deal(Stretch stretch)
        {
            pieceStarts = dealt.Sort(Held, stretch);
            Held.Clear();
        }

        public WeightedStates<TSum> Gather(int piece, Share[] sources)
        {
            gathered.Clear();
            foreach (Share source in sources)
            {
                gathered.Add(source.dealt, source.pieceStarts[piece], source.pieceStarts[piece + 1]);
            }

            return gathered;
        }

        /// <param name="factors">For each step, what taking multiplies by.</param>
        public bool TryCarry(WeightedStates<TSum> piece, Stretch stretch, TSum[] factors, double mostStates)
        {
            ReadOnlySpan<ulong> parents = piece.States;
            ReadOnlySpan<TSum> sums = piece.Weights;
            int roundings = 0;
            for (int k = 0; k < stretch.Length; k++)
            {
                if (!layers.TryAdvance(parents, route.Steps[stretch.First + k], mostStates))
                {
                    return false;
                }

                Visits += sums.Length;
                roundings += weights.Advance(sums, layers, factors[k]);
                parents = layers.States;
                sums = weights.All;
            }

            Roundings = Math.Max(Roundings, roundings);
            return true;
        }

        /// <returns>How many states it has added.</returns>
        public int HoldCarried()
        {
            Held.Add(layers.States, weights.All);
            return layers.Count;
        }
    }
}
