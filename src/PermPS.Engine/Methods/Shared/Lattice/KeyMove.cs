using System.Runtime.CompilerServices;

namespace PermPS.Methods.Shared.Lattice;

/// <summary>
/// A move in terms of keys: which states allow it, and the constant that it adds. Adding a constant keeps sorted states
/// sorted.
/// </summary>
internal readonly struct KeyMove<TKey>
    where TKey : unmanaged, IKey<TKey>
{
    // The counters that must show a certain count, and those counts.
    private readonly TKey shownMask;
    private readonly TKey shownCounts;

    // The counter that must not show a certain count, if there is one. No key shows a 1 under an empty mask.
    private readonly TKey barredMask;
    private readonly TKey barredCount = TKey.Field(0, 1);

    // The change is the first less the second.
    private readonly TKey added;
    private readonly TKey removed;

    public KeyMove(in Move move)
    {
        foreach (Effect effect in move.Effects)
        {
            int position = effect.Counter.Position;
            TKey mask = TKey.Field(position, effect.Counter.Mask);
            TKey count = TKey.Field(position, effect.Count);
            TKey amount = TKey.Field(position, Math.Abs(effect.By));
            added += effect.By > 0 ? amount : default;
            removed += effect.By < 0 ? amount : default;
            if (effect.MustShow)
            {
                shownMask += mask;
                shownCounts += count;
            }
            else
            {
                barredMask = mask;
                barredCount = count;
            }
        }

        Change = added - removed;
    }

    public TKey Change { get; }

    /// <summary>
    /// True when the key's child lies below the bound. It keeps the order of keys that do not allow the move as well,
    /// so a layer can be searched by it.
    /// </summary>
    public bool LeadsBelow(TKey key, TKey bound) => TKey.CompareSums(key, added, bound, removed) < 0;

    /// <returns>1 or 0. It has no branch.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Allows(TKey key)
    {
        int showsAll = TKey.Differ(key, shownMask, shownCounts) == 0 ? 1 : 0;
        return showsAll & (TKey.Differ(key, barredMask, barredCount) != 0 ? 1 : 0);
    }
}
