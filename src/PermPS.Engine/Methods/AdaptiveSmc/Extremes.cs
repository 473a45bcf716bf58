using System.Numerics;
using System.Runtime.CompilerServices;

namespace PermPS.Methods.AdaptiveSmc;

/// <summary>The smallest and the largest of the particles' sums.</summary>
internal readonly record struct Extremes(int Least, int Most)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Extremes Of(ReadOnlySpan<int> values)
    {
        int least = values[0];
        int most = values[0];
        var leastOfLane = new Vector<int>(least);
        var mostOfLane = new Vector<int>(most);
        for (; values.Length >= Vector<int>.Count; values = values[Vector<int>.Count..])
        {
            leastOfLane = Vector.Min(leastOfLane, new Vector<int>(values));
            mostOfLane = Vector.Max(mostOfLane, new Vector<int>(values));
        }

        for (int lane = 0; lane < Vector<int>.Count; lane++)
        {
            least = Math.Min(least, leastOfLane[lane]);
            most = Math.Max(most, mostOfLane[lane]);
        }

        foreach (int leftOver in values)
        {
            least = Math.Min(least, leftOver);
            most = Math.Max(most, leftOver);
        }

        return new Extremes(least, most);
    }
}
