using System.Runtime.CompilerServices;

namespace PermPS.Methods.Guided;

/// <summary>
/// The unmatched lines of a network by their number of choices. Of equals, the one that lost a choice last comes
/// first, since the beliefs are freshest there. The padding is not among them.
/// </summary>
internal sealed class Scarcity
{
    private const int Absent = -1;

    private readonly Network network;
    private readonly int[] choices;

    /// <summary>A ring for each number of choices. The rings' heads stand after the lines.</summary>
    private readonly int[] next;
    private readonly int[] previous;

    /// <summary>No line has fewer choices.</summary>
    private int fewest;

    public Scarcity(Network network)
    {
        this.network = network;
        choices = new int[network.LineCount];
        int mostChoices = Enumerable.Range(0, network.LineCount).Max(network.Degree);
        next = new int[network.LineCount + mostChoices + 1];
        previous = new int[next.Length];
    }

    public int ChoicesOf(int line) => choices[line];

    /// <summary>Goes back to the whole network.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reset()
    {
        for (int head = choices.Length; head < next.Length; head++)
        {
            next[head] = head;
            previous[head] = head;
        }

        for (int line = 0; line < choices.Length; line++)
        {
            choices[line] = Absent;
            if (!network.IsPadding(line))
            {
                Add(line, network.Degree(line));
            }
        }
    }

    /// <summary>Some line must be left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Scarcest()
    {
        while (next[choices.Length + fewest] >= choices.Length)
        {
            fewest++;
        }

        return next[choices.Length + fewest];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void LoseChoice(int line)
    {
        int before = choices[line];
        if (before != Absent)
        {
            Remove(line);
            Add(line, before - 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(int line)
    {
        if (choices[line] != Absent)
        {
            next[previous[line]] = next[line];
            previous[next[line]] = previous[line];
            choices[line] = Absent;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(int line, int count)
    {
        int head = choices.Length + count;
        next[line] = next[head];
        previous[line] = head;
        previous[next[head]] = line;
        next[head] = line;
        choices[line] = count;
        fewest = Math.Min(fewest, count);
    }
}
