using System.Runtime.CompilerServices;

namespace PermPS.Numerics;

/// <summary>A sum that keeps what each addition rounded away, for about twice a double's digits.</summary>
internal struct CompensatedSum
{
    public double High { get; private set; }

    public double Low { get; private set; }

    public readonly double Value => High + Low;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double high, double low = 0)
    {
        // Knuth's two-sum: what each operand lost in the addition is found exactly.
        double sum = High + high;
        double arrived = sum - High;
        double lostOfOld = High - (sum - arrived);
        double lostOfNew = high - arrived;
        Low += lostOfOld + lostOfNew + low;
        High = sum;
    }

    /// <summary>Adds (high + low) times a factor, without rounding the product.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddProduct(double factor, double high, double low = 0)
    {
        double product = factor * high;
        double roundedAway = Math.FusedMultiplyAdd(factor, high, -product);
        Add(product, roundedAway + factor * low);
    }
}
