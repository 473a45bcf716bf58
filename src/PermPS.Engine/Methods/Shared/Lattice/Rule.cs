using System.Runtime.CompilerServices;

namespace PermPS.Methods.Shared.Lattice;

/// <summary>
/// A move in terms of keys: which states allow it, and the constant that it adds. Adding a constant keeps sorted states
/// sorted.
/// </summary>
internal readonly struct Rule<TKey>
    where TKey : unmanaged, IKey<TKey>
{
    // The counters that must show a certain count, and those counts.
    private readonly TKey shownMask;
    private readonly TKey shownCounts;

    // Up to two counters that must not show a certain count. No key shows a 1 under an empty mask.
    private readonly TKey firstMask;
    private readonly TKey firstBarred = TKey.Field(0, 1);
    private readonly TKey secondMask;
    private readonly TKey secondBarred = TKey.Field(0, 1);

    // The change is the first less the second.
    private readonly TKey added;
    private readonly TKey removed;

    public Rule(in Move move)
    {
        bool hasFirst = false;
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
            else if (hasFirst)
            {
                secondMask = mask;
                secondBarred = count;
                HasSecondBar = true;
            }
            else
            {
                firstMask = mask;
                firstBarred = count;
                hasFirst = true;
            }
        }

        Change = added - removed;
    }

    public TKey Change { get; }

    private bool HasSecondBar { get; }

    /// <summary>
    /// True when the key's child lies below the bound. It keeps the order of keys that do not allow the move as well,
    /// so a layer can be searched by it.
    /// </summary>
    public bool LeadsBelow(TKey key, TKey bound) => TKey.CompareSums(key, added, bound, removed) < 0;

    /// <returns>1 or 0. The only branch is the same for every key.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Allows(TKey key)
    {
        int showsAll = TKey.Differ(key, shownMask, shownCounts) == 0 ? 1 : 0;
        int allowed = showsAll & (TKey.Differ(key, firstMask, firstBarred) != 0 ? 1 : 0);
        return HasSecondBar ? allowed & (TKey.Differ(key, secondMask, secondBarred) != 0 ? 1 : 0) : allowed;
    }
}
