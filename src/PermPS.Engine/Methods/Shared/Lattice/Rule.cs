using System.Runtime.CompilerServices;

namespace PermPS.Methods.Shared.Lattice;

/// <summary>
/// A move in terms of keys: which states allow it, and the constant that it adds. Adding a constant keeps sorted states
/// sorted.
/// </summary>
internal readonly struct Rule<TKey>
    where TKey : unmanaged, IKey<TKey>
{
    // The counters that leave the key with this move, and what they must hold before it.
    private readonly TKey leavingMask;
    private readonly TKey leavingCounts;

    // The counter that the move raises, and the count at which it has no room left.
    private readonly TKey raisedMask;
    private readonly TKey raisedFull;

    public Rule(in Step step, in Move move)
    {
        Counter own = move.Counter;
        if (move.Kind == MoveKind.Release)
        {
            leavingMask = TKey.Field(own.Position, own.Mask);
            leavingCounts = TKey.Field(own.Position, move.Index);
        }
        else
        {
            foreach (Counter closing in step.Closing)
            {
                leavingMask += TKey.Field(closing.Position, closing.Mask);
                leavingCounts += TKey.Field(closing.Position, closing.Full);
            }
        }

        Change = default(TKey) - leavingCounts;
        if (move.Kind != MoveKind.Take)
        {
            // No key shows a 1 under an empty mask, so there is always room.
            raisedFull = TKey.Field(0, 1);
            return;
        }

        TKey oneMore = TKey.Field(own.Position, 1);
        raisedMask = TKey.Field(own.Position, own.Mask);
        raisedFull = TKey.Field(own.Position, own.Full);
        Change += oneMore;

        // A class that this very move fills must be one short before it.
        bool raisesLeavingCounter = TKey.Differ(leavingMask, raisedMask, default) != 0;
        if (raisesLeavingCounter)
        {
            leavingCounts -= oneMore;
        }
    }

    public TKey Change { get; }

    /// <returns>1 or 0, without a branch.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Allows(TKey key)
    {
        int mayLeave = TKey.Differ(key, leavingMask, leavingCounts) == 0 ? 1 : 0;
        int hasRoom = TKey.Differ(key, raisedMask, raisedFull) != 0 ? 1 : 0;
        return mayLeave & hasRoom;
    }
}
