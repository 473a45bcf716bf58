using System.Numerics;
using System.Runtime.CompilerServices;

namespace PermPS.Diagrams;

/// <summary>
/// Numbers distinct states from 0, in the order of their arrival. A state is a fixed number of words.
/// </summary>
internal sealed class StateTable(int words)
{
    private const int FirstSlots = 16;

    /// <summary>With a table at most this full, a search rarely looks at more than two slots.</summary>
    private const int SlotsPerState = 2;

    /// <summary>A table of up to so many slots stays in a core's own cache.</summary>
    private const int CachedSlots = 1 << 16;

    /// <summary>2^64 over the golden ratio. Multiplying by it mixes every bit into the highest ones.</summary>
    private const ulong Mixer = 0x9E3779B97F4A7C15;
    private const int HalfWordBits = 32;

    private ulong[] states = new ulong[FirstSlots * words];

    /// <summary>One more than the number of the state in each slot, so that 0 is free.</summary>
    private int[] slots = new int[FirstSlots];
    private int slotCount = FirstSlots;

    public int Count { get; private set; }

    public ReadOnlySpan<ulong> this[int number] => states.AsSpan(number * words, words);

    /// <summary>The words of so many states in a row.</summary>
    public ReadOnlySpan<ulong> Range(int first, int count) => states.AsSpan(first * words, count * words);

    /// <summary>The most that one state takes, just after the table has grown.</summary>
    public static int BytesPerState(int words) => 2 * (words * sizeof(ulong) + SlotsPerState * sizeof(int));

    /// <summary>Forgets every state, and makes room for about so many.</summary>
    public void Clear(int expected)
    {
        Count = 0;
        MakeSlots(Math.Max(FirstSlots, SlotsPerState * expected));
    }

    /// <returns>The state's number, which is new if the state is.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Add(ReadOnlySpan<ulong> state) => Add(state, Hash(state));

    /// <summary>As <see cref="Add(ReadOnlySpan{ulong})"/> for each of many states, which stand in a row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddAll(ReadOnlySpan<ulong> many, Span<int> numbers)
    {
        // Most states have one word, and with that constant the compiler drops every loop over words.
        if (words == 1)
        {
            AddAll(many, numbers, length: 1);
        }
        else
        {
            AddAll(many, numbers, words);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddAll(ReadOnlySpan<ulong> many, Span<int> numbers, int length)
    {
        int count = many.Length / length;
        for (int k = 0; k < count; k++)
        {
            numbers[k] = Hash(many.Slice(k * length, length));
        }

        // Reads that do not wait for each other miss the cache together, which saves a large table most of its time.
        if (slotCount > CachedSlots)
        {
            foreach (int hash in numbers[..count])
            {
                int number = Math.Max(0, slots[hash & (slotCount - 1)] - 1);
                _ = Volatile.Read(ref states[number * length]);
            }
        }

        for (int k = 0; k < count; k++)
        {
            numbers[k] = Add(many.Slice(k * length, length), numbers[k]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Add(ReadOnlySpan<ulong> state, int hash)
    {
        int slot = hash & (slotCount - 1);
        for (; slots[slot] != 0; slot = (slot + 1) & (slotCount - 1))
        {
            if (Holds(slots[slot] - 1, state))
            {
                return slots[slot] - 1;
            }
        }

        if ((Count + 1) * words > states.Length)
        {
            Array.Resize(ref states, 2 * states.Length);
        }

        for (int word = 0; word < state.Length; word++)
        {
            states[Count * state.Length + word] = state[word];
        }

        slots[slot] = ++Count;
        if (SlotsPerState * Count > slotCount)
        {
            Grow();
        }

        return Count - 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Holds(int number, ReadOnlySpan<ulong> state)
    {
        for (int word = 0; word < state.Length; word++)
        {
            if (states[number * state.Length + word] != state[word])
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Hash(ReadOnlySpan<ulong> state)
    {
        ulong hash = 0;
        foreach (ulong word in state)
        {
            hash = (hash ^ word) * Mixer;
            hash ^= hash >> HalfWordBits;
        }

        return (int)((hash * Mixer) >> HalfWordBits);
    }

    private void MakeSlots(int least)
    {
        slotCount = (int)BitOperations.RoundUpToPowerOf2((uint)least);
        if (slots.Length < slotCount)
        {
            slots = new int[slotCount];
        }
        else
        {
            Array.Clear(slots, 0, slotCount);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Grow()
    {
        MakeSlots(2 * slotCount);
        for (int number = 0; number < Count; number++)
        {
            int slot = Hash(this[number]) & (slotCount - 1);
            while (slots[slot] != 0)
            {
                slot = (slot + 1) & (slotCount - 1);
            }

            slots[slot] = number + 1;
        }
    }
}
