using CsCheck;

namespace PermPS.Tests;

internal static class Property
{
    /// <summary>CsCheck seeds only its first case, so each case gets a fixed seed of its own.</summary>
    public static void Holds<T>(this Gen<T> cases, Action<T> assert, int count = 200)
    {
        for (uint k = 1; k <= count; k++)
        {
            cases.Sample(assert, seed: new PCG(k, 0x9E3779B97F4A7C15 * k).ToString(), iter: 1, threads: 1);
        }
    }
}
