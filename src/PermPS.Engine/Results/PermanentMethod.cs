namespace PermPS;

/// <summary>The ways to compute a permanent.</summary>
public enum PermanentMethod
{
    /// <summary>Chooses for each block.</summary>
    Auto = 0,

    /// <summary>No randomness.</summary>
    Exact = 1,

    /// <summary>Annealed sequential Monte Carlo with learnt hole weights, on vector kernels.</summary>
    AdaptiveSmc = 2,

    /// <summary>The adaptive algorithm of Jasra and Wang, as published.</summary>
    JasraWang = 3,

    /// <summary>The same with the ideal hole weights.</summary>
    IdealSmc = 4,

    /// <summary>The single chain of Jerrum, Sinclair and Vigoda.</summary>
    Annealing = 5,

    /// <summary>Row by row, keeping a sample of the sets of used columns.</summary>
    FrontierSmc = 6,

    /// <summary>Importance sampling, steered by belief propagation.</summary>
    Guided = 7,

    /// <summary>A sample of the terms of Glynn's formula. It takes any entries, and its error is additive.</summary>
    Gurvits = 8,

    /// <summary>Rejection sampling under an upper bound. Its interval is proven, and not estimated.</summary>
    Rejection = 9,
}
