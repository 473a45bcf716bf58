namespace PermPS.Numerics;

/// <summary>A range of numbers, both ends included.</summary>
internal readonly record struct Interval(WideNumber Lower, WideNumber Upper)
{
    /// <summary>The magnitudes within the range.</summary>
    public Interval Magnitudes
    {
        get
        {
            if (Lower >= 0)
            {
                return this;
            }

            return Upper <= 0 ? new Interval(-Upper, -Lower) : new Interval(0, WideNumber.Max(-Lower, Upper));
        }
    }

    /// <summary>The number in the range that is nearest to the value.</summary>
    public WideNumber Clamp(WideNumber value)
    {
        if (value < Lower)
        {
            return Lower;
        }

        return value > Upper ? Upper : value;
    }
}
