using System.Runtime.CompilerServices;
using PermPS.Methods.Shared.Lattice;
using PermPS.Numerics;
using PermPS.Work;

namespace PermPS.Methods.Frontier;

/// <summary>
/// Runs some islands, one after the other: each advances a layer of states and thins it to the width.
/// </summary>
/// <param name="found">Told each island's estimate, with the lattice of the states that it kept.</param>
internal sealed class FrontierIslands(
    FrontierEstimator frontier,
    Lookahead lookahead,
    long count,
    RandomStream random,
    Action<WideNumber, IAssignmentDistribution>? found,
    IWorkContext context
) : IKeyed<Sample>
{
    /// <summary>Thinning has a cost of its own for each state and for each operation of the lookahead.</summary>
    private const int ThinningOverhead = 60;

    /// <summary>A layer's total weight is kept within this factor of 1, well inside a double's range.</summary>
    private const double MostDrift = 1e20;
    private const double LeastDrift = 1e-20;

    /// <summary>
    /// More would tell the variance better, but each milestone adds the error of the guesses to two stretches.
    /// </summary>
    private const int StretchCount = 8;

    private readonly Route route = frontier.Route;
    private readonly Thinning thinning = new(lookahead, frontier.Width);

    public Sample Run<TKey>()
        where TKey : unmanaged, IKey<TKey>
    {
        var layer = new Layer<TKey, double>(route, frontier.Multipliers, 1);
        Sample sample = default;
        for (long island = 0; island < count; island++)
        {
            sample += RunIsland(layer);
        }

        return sample;
    }

    private static State<TKey, WideNumber>[] Widen<TKey>(Span<State<TKey, double>> states) =>
        Array.ConvertAll(states.ToArray(), state => new State<TKey, WideNumber>
        {
            Key = state.Key,
            Weight = state.Weight,
        });

    /// <returns>The power of two that was taken out of the weights.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Normalise<TKey>(Span<State<TKey, double>> states)
    {
        double sum = 0;
        foreach (ref State<TKey, double> state in states)
        {
            sum += state.Weight;
        }

        if (sum is 0 or (> LeastDrift and < MostDrift))
        {
            return 0;
        }

        int power = Math.ILogB(sum);
        foreach (ref State<TKey, double> state in states)
        {
            state.Weight = Math.ScaleB(state.Weight, -power);
        }

        return power;
    }

    private Sample RunIsland<TKey>(Layer<TKey, double> layer)
        where TKey : unmanaged, IKey<TKey>
    {
        layer.Restart();
        lookahead.Restart();
        WideNumber scale = frontier.Factor;
        double workBefore = layer.Work;
        double rankOperations = 0;
        List<Array>? layers = found is null ? null : [];
        List<WideNumber> milestones = [];
        int stretch = route.Steps.Count / StretchCount + 1;
        int stepsDone = 0;
        foreach (Step step in route.Steps)
        {
            layers?.Add(Widen(layer.States));
            layer.Advance(step, Proceed);
            lookahead.Pass(step);
            int states = layer.States.Length;
            if (states > frontier.Width)
            {
                layer.Keep(thinning.Thin(layer.States, random));
                rankOperations += (double)(states + ThinningOverhead) * (lookahead.Operations + ThinningOverhead);
            }

            scale = scale.Shift(Normalise(layer.States));
            stepsDone++;
            if (stepsDone % stretch == 0 && stepsDone < route.Steps.Count)
            {
                milestones.Add(scale * thinning.Forecast<TKey>(layer.States));
            }
        }

        WideNumber estimate = scale * layer.Total;
        if (layers is not null && layer.Total > 0)
        {
            layers.Add(Widen(layer.States));
            WideNumber[] multipliers = Array.ConvertAll(frontier.Multipliers, multiplier => (WideNumber)multiplier);
            found!(estimate, new Lattice(route, multipliers, layers, context));
        }

        int words = 1 + Keys.Bits<TKey>() / Keys.WordBits;
        double advancing = (layer.Work - workBefore) * Cost.Frontier.StateWord * words;
        double ranking = Cost.Frontier.RankOperation * rankOperations;
        double seconds = advancing + ranking + Cost.Frontier.Step * route.Steps.Count;
        return Sample.Of(estimate, seconds) with { Milestones = [.. milestones, estimate] };
    }

    private bool Proceed(int states)
    {
        context.Pulse();
        return true;
    }
}
