using System.Runtime.CompilerServices;
using PermPS.Model;

namespace PermPS.Diagrams;

/// <summary>
/// Follows a line's rules from pair to pair. A state holds the sum so far of each rule that has begun and not ended.
/// </summary>
internal sealed class RunningSums
{
    /// <summary>By place, the rules that its pair counts in.</summary>
    private readonly Term[][] terms;

    public RunningSums(LineRules line)
    {
        var ofPlace = new List<(int Rule, long Size)>[line.Length];
        for (int place = 0; place < line.Length; place++)
        {
            ofPlace[place] = [];
        }

        for (int number = 0; number < line.Rules.Length; number++)
        {
            Rule rule = line.Rules[number];
            for (int k = 0; k < rule.Pairs.Length; k++)
            {
                ofPlace[rule.Pairs[k]].Add((number, rule.SizeAt(k)));
            }
        }

        var bits = new BitFields();
        var fields = new BitField[line.Rules.Length];
        long[] toCome = Array.ConvertAll(line.Rules, rule => rule.Sizes?.Sum() ?? rule.Pairs.Length);
        terms = new Term[line.Length][];
        for (int place = 0; place < line.Length; place++)
        {
            terms[place] = [.. ofPlace[place].Select(each => Meet(place, each.Rule, each.Size))];
            foreach (Term term in terms[place].Where(term => term.IsLast))
            {
                bits.Close(term.Field);
            }
        }

        Words = bits.Words;

        Term Meet(int place, int number, long size)
        {
            Rule rule = line.Rules[number];
            if (place == rule.Pairs[0])
            {
                fields[number] = bits.Open(Math.Clamp(rule.Most, 0, toCome[number]));
            }

            toCome[number] -= size;
            return new Term(fields[number], size, Math.Max(0, rule.Least), rule.Most, toCome[number])
            {
                IsLast = place == rule.Pairs[^1],
            };
        }
    }

    /// <summary>The length of a state. Before the first pair and after the last, every word is 0.</summary>
    public int Words { get; }

    /// <summary>Turns the state before a pair into the one after it.</summary>
    /// <returns>False when some rule can then no longer be kept.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryDecide(int place, bool takes, Span<ulong> state)
    {
        foreach (ref readonly Term term in terms[place].AsSpan())
        {
            long sum = term.Field.Read(state) + (takes ? term.Size : 0);
            if (sum > term.Most || sum + term.ToCome < term.Least)
            {
                return false;
            }

            // All the sums with which a rule can no longer fail have the same future, so one stands for them.
            bool isSafe = sum >= term.Least && sum + term.ToCome <= term.Most;
            long kept = isSafe ? term.Least : sum;
            term.Field.Write(state, term.IsLast ? 0 : kept);
        }

        return true;
    }

    /// <summary>One pair's part in one rule.</summary>
    /// <param name="ToCome">The sum of the sizes of the rule's later pairs.</param>
    private readonly record struct Term(BitField Field, long Size, long Least, long Most, long ToCome)
    {
        public bool IsLast { get; init; }
    }
}
