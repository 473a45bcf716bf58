using System.Runtime.CompilerServices;
using PermPS.Numerics;
using Residue = System.Runtime.Intrinsics.Vector256<double>;

namespace PermPS.Methods.NearlyFull;

/// <summary>Polynomials and power series modulo primes, as their coefficients from the constant term up.</summary>
internal readonly struct Series(PrimeLanes lanes)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddMultiple(Span<Residue> target, ReadOnlySpan<Residue> source, Residue factor)
    {
        int count = Math.Min(target.Length, source.Length);
        for (int k = 0; k < count; k++)
        {
            target[k] = lanes.MultiplyAdd(source[k], factor, target[k]);
        }
    }

    /// <summary>The first so many terms of a product. The shorter factor should come first.</summary>
    public Residue[] Multiply(Residue[] shorter, Residue[] longer, int length)
    {
        var product = new Residue[length];
        for (int k = 0; k < Math.Min(shorter.Length, length); k++)
        {
            AddMultiple(product.AsSpan(k), longer, shorter[k]);
        }

        return product;
    }

    /// <param name="divisor">Its constant term is 1.</param>
    public Residue[] Divide(Residue[] series, Residue[] divisor)
    {
        Residue[] quotient = [.. series];
        for (int k = 0; k < quotient.Length; k++)
        {
            AddMultiple(quotient.AsSpan(k + 1), divisor.AsSpan(1), -quotient[k]);
        }

        return quotient;
    }

    /// <summary>
    /// The first terms of R, a product of powers P^e, at a cost that does not grow with the e. With D the product of
    /// the P, and N / D the sum of e P' / P, it solves D R' = N R term by term.
    /// </summary>
    /// <param name="factors">Each has the constant term 1.</param>
    public Residue[] ProductOfPowers(IEnumerable<(Residue[] Base, int Exponent)> factors, int length, Action pulse)
    {
        Residue[] denominator = [lanes.One];
        Residue[] numerator = [];
        foreach ((Residue[] factor, int exponent) in factors)
        {
            pulse();
            int terms = Math.Min(length, denominator.Length + factor.Length - 1);
            numerator = Multiply(factor, numerator, terms);
            AddMultiple(numerator, Multiply(Derivative(factor), denominator, terms), PrimeLanes.Small(exponent));
            denominator = Multiply(factor, denominator, terms);
        }

        // The terms of R', which gather what each term of R adds to them as soon as that is known.
        var slopes = new Residue[length];
        var product = new Residue[length];
        Residue[] reciprocals = Reciprocals(length);
        product[0] = lanes.One;
        for (int k = 0; k < length - 1; k++)
        {
            pulse();
            AddMultiple(slopes.AsSpan(k), numerator, product[k]);
            AddMultiple(slopes.AsSpan(k + 1), denominator.AsSpan(1), -slopes[k]);
            product[k + 1] = lanes.Multiply(slopes[k], reciprocals[k + 1]);
        }

        return product;
    }

    private Residue[] Derivative(Residue[] polynomial)
    {
        var derivative = new Residue[polynomial.Length - 1];
        for (int k = 1; k < polynomial.Length; k++)
        {
            derivative[k - 1] = lanes.Multiply(polynomial[k], PrimeLanes.Small(k));
        }

        return derivative;
    }

    /// <summary>1 / k for k from 1, as (k - 1)! / k!, so that only the last factorial is inverted.</summary>
    private Residue[] Reciprocals(int length)
    {
        var reciprocals = new Residue[length];
        Residue factorial = lanes.One;
        for (int k = 1; k < length; k++)
        {
            reciprocals[k] = factorial;
            factorial = lanes.Multiply(factorial, PrimeLanes.Small(k));
        }

        Residue overFactorial = lanes.Reciprocal(factorial);
        for (int k = length - 1; k > 0; k--)
        {
            reciprocals[k] = lanes.Multiply(reciprocals[k], overFactorial);
            overFactorial = lanes.Multiply(overFactorial, PrimeLanes.Small(k));
        }

        return reciprocals;
    }
}
