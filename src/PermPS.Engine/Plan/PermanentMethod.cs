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
}
