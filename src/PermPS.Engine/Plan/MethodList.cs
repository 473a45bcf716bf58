using PermPS.Methods.AdaptiveSmc;
using PermPS.Methods.Frontier;
using PermPS.Methods.Glynn;
using PermPS.Methods.Guided;
using PermPS.Methods.Gurvits;
using PermPS.Methods.NearlyFull;
using PermPS.Methods.Nested;
using PermPS.Methods.Planar;
using PermPS.Methods.Published;
using PermPS.Methods.Rejection;
using PermPS.Methods.RowByRow;
using PermPS.Methods.Swarm;
using PermPS.Methods.ZeroTerms;
using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Plan;

/// <summary>The one place where the planner meets the methods by name.</summary>
internal static class MethodList
{
    /// <summary>Attempts and pilots run in this order, so the quickest to decide come first. They win ties.</summary>
    private static readonly Method[] All =
    [
        new GlynnMethod(),
        new ModularGlynnMethod(),
        new ZeroTermsMethod(),
        new NestedMethod(),
        new NearlyFullMethod(),
        new PlanarMethod(),
        new ModularPlanarMethod(),
        new RowByRowMethod(),
        new RuledRowByRowMethod(),
        new GuidedMethod(),
        new SwarmMethod(),
        new FrontierMethod(),
        new AdaptiveSmcMethod(),
        new GurvitsMethod(),
        new RejectionMethod(),
        new PublishedMethod(PermanentMethod.JasraWang, "JasraWang"),
        new PublishedMethod(PermanentMethod.IdealSmc, "IdealSmc"),
        new PublishedMethod(PermanentMethod.Annealing, "Annealing"),
    ];

    public static ExactMethod[] Exact { get; } = [.. All.OfType<ExactMethod>()];

    public static EstimatingMethod[] Estimating { get; } = [.. All.OfType<EstimatingMethod>()];

    /// <summary>Null for Auto and Exact, which leave the choice to the planner.</summary>
    public static EstimatingMethod? ChosenBy(PermanentMethod choice) =>
        Array.Find(Estimating, method => method.Choice == choice);

    /// <summary>One name may stand for a method of each type of block.</summary>
    /// <returns>Null when none of that name is valid for the block.</returns>
    public static EstimatingMethod? ChosenBy(PermanentMethod choice, Block block) =>
        Array.Find(Estimating, method => method.Choice == choice && method.Accepts(block));

    /// <summary>The method that builds the recipes with this name, for such a block if one is given.</summary>
    public static Method StoredAs(string name, Block? block = null) =>
        Array.Find(All, method => method.AnswersTo(name) && (block is null || method.Takes(block)))
        ?? throw new RefusalException(
            $"This run was planned with {name}, a method that this release lacks. Update PermPS."
        );
}
