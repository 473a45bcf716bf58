using System.Runtime.CompilerServices;

namespace PermPS.Methods.Shared.Lattice;

/// <summary>A move in terms of keys: which states allow it, and the constant that it adds. Adding a constant keeps sorted states sorted.</summary>
internal readonly struct Rule<TKey>
    where TKey : unmanaged, IKey<TKey>
{
    private readonly TKey mask,
        wanted,
        counter,
        full;

    public Rule(in Step step, in Move move)
    {
        foreach (Counter closing in step.Closing)
        {
            mask += TKey.Field(closing.Position, closing.Mask);
            wanted += TKey.Field(closing.Position, closing.Full);
        }

        Counter own = move.Counter;
        full = TKey.Field(0, 1);
        if (move.Kind == MoveKind.Release)
        {
            (mask, wanted) = (TKey.Field(own.Position, own.Mask), TKey.Field(own.Position, move.Index));
        }

        Change = default(TKey) - wanted;
        if (move.Kind == MoveKind.Take)
        {
            (counter, full) = (TKey.Field(own.Position, own.Mask), TKey.Field(own.Position, own.Full));
            Change += TKey.Field(own.Position, 1);
            wanted -= TKey.Differ(mask, counter, default) != 0 ? TKey.Field(own.Position, 1) : default;
        }
    }

    public TKey Change { get; }

    /// <returns>1 or 0, without a branch.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Allows(TKey key) =>
        (TKey.Differ(key, mask, wanted) == 0 ? 1 : 0) & (TKey.Differ(key, counter, full) != 0 ? 1 : 0);
}
