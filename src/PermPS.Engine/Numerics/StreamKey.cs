namespace PermPS.Numerics;

/// <summary>
/// Names a random stream. A seed branches by block, purpose and unit, so no stream depends on who runs it, or when.
/// </summary>
internal readonly record struct StreamKey(ulong Bits)
{
    // The published constants of SplitMix64.
    private const ulong GoldenGamma = 0x9E3779B97F4A7C15;
    private const ulong FirstMixer = 0xBF58476D1CE4E5B9;
    private const ulong SecondMixer = 0x94D049BB133111EB;

    public static StreamKey FromSeed(long seed) => new StreamKey(0).Branch(seed);

    /// <summary>Hashes with the finaliser of SplitMix64.</summary>
    public StreamKey Branch(long number)
    {
        ulong hash = Bits + GoldenGamma * ((ulong)number + 1);
        hash = (hash ^ (hash >> 30)) * FirstMixer;
        hash = (hash ^ (hash >> 27)) * SecondMixer;
        return new StreamKey(hash ^ (hash >> 31));
    }

    public RandomStream Open() => new(this);
}
