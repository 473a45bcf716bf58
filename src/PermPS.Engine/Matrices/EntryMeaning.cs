namespace PermPS;

/// <summary>What the numbers of a matrix stand for.</summary>
public enum EntryMeaning
{
    /// <summary>The weights themselves. A pair of weight 0 is not allowed.</summary>
    Weight = 0,

    /// <summary>Log-likelihoods or scores: x is the weight e^x.</summary>
    Log = 1,

    /// <summary>Costs: x is the weight e^-x.</summary>
    Cost = 2,
}
