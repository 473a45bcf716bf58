namespace PermPS.Numerics;

/// <summary>The order of all sign patterns in which each differs from the one before in a single sign.</summary>
internal static class GrayCode
{
    /// <summary>The sign at one place of a step's pattern: 1 or -1. Step 0 has only plus signs.</summary>
    public static int Sign(int step, int place)
    {
        int pattern = step ^ (step >> 1);
        bool isMinus = ((pattern >> place) & 1) == 1;
        return isMinus ? -1 : 1;
    }
}
