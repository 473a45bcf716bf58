namespace PermPS.Methods.Planar;

/// <summary>
/// Signs under which all matchings of a planar block have the same sign in its determinant. A face of 4k edges needs
/// an odd number of minus signs, and one of 4k + 2 an even number.
/// </summary>
internal static class KasteleynSigns
{
    /// <summary>
    /// Reaches every face from the first by crossing edges. In the opposite order, each face then sets the edge that
    /// led to it, which no face before it has. The first face comes right by itself.
    /// </summary>
    /// <param name="faces">The darts around each, as <see cref="Embedding"/> numbers them.</param>
    /// <returns>By entry, true for a minus sign.</returns>
    public static bool[] Of(List<int[]> faces, int entries)
    {
        int[] faceOfDart = new int[2 * entries];
        for (int face = 0; face < faces.Count; face++)
        {
            foreach (int dart in faces[face])
            {
                faceOfDart[dart] = face;
            }
        }

        List<(int Face, int WayIn)> reached = [(0, SearchTree.None)];
        bool[] isReached = new bool[faces.Count];
        isReached[0] = true;
        for (int next = 0; next < reached.Count; next++)
        {
            foreach (int dart in faces[reached[next].Face])
            {
                int beyond = faceOfDart[dart ^ 1];
                if (!isReached[beyond])
                {
                    isReached[beyond] = true;
                    reached.Add((beyond, dart / 2));
                }
            }
        }

        bool[] isMinus = new bool[entries];
        foreach ((int face, int wayIn) in reached.Skip(1).Reverse())
        {
            bool needsOdd = faces[face].Length % 4 == 0;
            bool hasOdd = faces[face].Count(dart => isMinus[dart / 2]) % 2 == 1;
            isMinus[wayIn] = needsOdd != hasOdd;
        }

        return isMinus;
    }
}
