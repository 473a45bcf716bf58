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

    /// <summary>While the cache has room for more, a search rarely goes past its first slot.</summary>
    private const int CachedSlotsPerState = 6;

    /// <summary>A table of up to so many slots stays in a core's own cache.</summary>
    private const int CachedSlots = 1 << 16;

    /// <summary>2^64 over the golden ratio. Multiplying by it mixes every bit into the highest ones.</summary>
    private const ulong Mixer = 0x9E3779B97F4A7C15;
    private const int HalfWordBits = 32;

    /// <summary>They start at the place 1, so that even a free slot names a place that can be read.</summary>
    private ulong[] states = new ulong[FirstSlots * words];

    /// <summary>The place of the state in each slot, which is one more than its number. 0 is free.</summary>
    private int[] slots = new int[FirstSlots];
    private int slotCount = FirstSlots;

    public int Count { get; private set; }

    public ReadOnlySpan<ulong> this[int number] => states.AsSpan((number + 1) * words, words);

    /// <summary>The words of all states in a row.</summary>
    public ReadOnlySpan<ulong> All => states.AsSpan(words, Count * words);

    /// <summary>The most that one state takes, just after the table has grown.</summary>
    public static int BytesPerState(int words) => 2 * (words * sizeof(ulong) + SlotsPerState * sizeof(int));

    /// <summary>Forgets every state, and makes room for about so many.</summary>
    public void Clear(int expected)
    {
        Count = 0;
        int roomy = (int)Math.Clamp((long)CachedSlotsPerState * expected, FirstSlots, CachedSlots);
        MakeSlots(Math.Max(roomy, SlotsPerState * expected));
    }

    /// <returns>The state's number, which is new if the state is.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Add(ReadOnlySpan<ulong> state)
    {
        int number = 0;
        AddAll(state, new Span<int>(ref number), words);
        return number;
    }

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

    /// <summary>A table takes the low bits, which leaves the high ones to sort states among tables.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Hash(ReadOnlySpan<ulong> state)
    {
        ulong hash = 0;
        foreach (ulong word in state)
        {
            hash = (hash ^ word) * Mixer;
            hash ^= hash >> HalfWordBits;
        }

        return (int)((hash * Mixer) >> HalfWordBits);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddAll(ReadOnlySpan<ulong> many, Span<int> numbers, int length)
    {
        numbers = numbers[..(many.Length / length)];
        MakeRoom(Count + numbers.Length);
        ulong[] held = states;
        int[] places = slots;
        int lastSlot = slotCount - 1;
        for (int k = 0; k < numbers.Length; k++)
        {
            numbers[k] = Hash(many.Slice(k * length, length)) & lastSlot;
        }

        // Reads that do not wait for each other miss the cache together, which saves a large table most of its time.
        if (slotCount > CachedSlots)
        {
            foreach (int slot in numbers)
            {
                _ = Volatile.Read(ref held[places[slot] * length]);
            }
        }

        // No processor can predict whether a state is new, so nothing branches on that.
        int count = Count;
        for (int k = 0; k < numbers.Length; k++)
        {
            ReadOnlySpan<ulong> state = many.Slice(k * length, length);
            int slot = numbers[k];
            int place = places[slot];
            while ((place != 0) & Differs(held, place, state))
            {
                slot = (slot + 1) & lastSlot;
                place = places[slot];
            }

            for (int word = 0; word < length; word++)
            {
                held[(count + 1) * length + word] = state[word];
            }

            int added = place == 0 ? 1 : 0;
            count += added;
            place += added * count;
            places[slot] = place;
            numbers[k] = place - 1;
        }

        Count = count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Differs(ulong[] held, int place, ReadOnlySpan<ulong> state)
    {
        ulong difference = 0;
        for (int word = 0; word < state.Length; word++)
        {
            difference |= held[place * state.Length + word] ^ state[word];
        }

        return difference != 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MakeRoom(int count)
    {
        if ((count + 1) * words > states.Length)
        {
            Array.Resize(ref states, Math.Max(2 * states.Length, (count + 1) * words));
        }

        if (SlotsPerState * count > slotCount)
        {
            Grow(SlotsPerState * count);
        }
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
    private void Grow(int leastSlots)
    {
        MakeSlots(leastSlots);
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
