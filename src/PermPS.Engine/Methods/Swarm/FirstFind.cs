using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.Swarm;

/// <summary>The first assignment that ever wider swarms meet, and the layout and the width that met it.</summary>
internal sealed record FirstFind(int[] Pairs, Layout Layout, int Width)
{
    private const int Widening = 4;

    /// <summary>Where only wider swarms live to the end, no estimate would be of use.</summary>
    private const int Widest = 1 << 14;

    /// <summary>The forecast of all the swarms of one layout. One batch is tried in any case.</summary>
    private const double MostSeconds = 1;

    /// <returns>Null when every path died.</returns>
    public static FirstFind? Run(RuledBlock block, StreamKey key, IWorkContext context)
    {
        foreach (Layout layout in Layout.Promising(block))
        {
            Schedule schedule = layout.Lay(block);
            int width = Batch.Size;
            do
            {
                int[]? pairs = null;
                StreamKey own = key.Branch(layout.Number).Branch(width);
                new SwarmEstimator(schedule, width).Draw(1, own, context, (_, distribution) =>
                    pairs = distribution.Draw(1, own.Branch(0).Open())[0]
                );
                if (pairs is not null)
                {
                    return new FirstFind(pairs, layout, width);
                }

                width *= Widening;
            } while (width <= Widest && width * schedule.PathSeconds <= MostSeconds);
        }

        return null;
    }
}
