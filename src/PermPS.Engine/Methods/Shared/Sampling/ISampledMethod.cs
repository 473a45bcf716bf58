using PermPS.Work;

namespace PermPS.Methods.Shared.Sampling;

/// <summary>What a <see cref="Contender"/> needs of its method, whichever type of block that takes.</summary>
internal interface ISampledMethod
{
    string Name { get; }

    PermanentMethod Choice { get; }

    /// <summary>Shares out what -Particles asks for among work units.</summary>
    Recipe Divide(Recipe recipe, int particles, Estimator estimator);
}
