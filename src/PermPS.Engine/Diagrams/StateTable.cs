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

    /// <summary>2^64 over the golden ratio. Multiplying by it mixes every bit into the highest ones.</summary>
    private const ulong Mixer = 0x9E3779B97F4A7C15;
    private const int HalfWordBits = 32;

    private ulong[] states = new ulong[FirstSlots * words];

    /// <summary>One more than the number of the state in each slot, so that 0 is free.</summary>
    private int[] slots = new int[FirstSlots];
    private int slotCount = FirstSlots;

    public int Count { get; private set; }

    public ReadOnlySpan<ulong> this[int number] => states.AsSpan(number * words, words);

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
    public int Add(ReadOnlySpan<ulong> state)
    {
        int slot = FirstSlot(state);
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
            states[Count * words + word] = state[word];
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
            if (states[number * words + word] != state[word])
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FirstSlot(ReadOnlySpan<ulong> state)
    {
        ulong hash = 0;
        foreach (ulong word in state)
        {
            hash = (hash ^ word) * Mixer;
            hash ^= hash >> HalfWordBits;
        }

        return (int)((hash * Mixer) >> HalfWordBits) & (slotCount - 1);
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
            int slot = FirstSlot(this[number]);
            while (slots[slot] != 0)
            {
                slot = (slot + 1) & (slotCount - 1);
            }

            slots[slot] = number + 1;
        }
    }
}
