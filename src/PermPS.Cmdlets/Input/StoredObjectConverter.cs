using System.Globalization;
using System.Management.Automation;
using System.Numerics;
using System.Text.RegularExpressions;
using PermPS.Formats;

namespace PermPS.Cmdlets;

/// <summary>
/// Mends what <c>Export-Clixml</c>, a job or a remote session has flattened: a matrix becomes a real one, and the
/// numbers of a result stop being text.
/// </summary>
public sealed partial class StoredObjectConverter : PSTypeConverter
{
    private static readonly string[] NumberProperties =
    [
        nameof(PermanentResult.Value),
        nameof(PermanentResult.Lower),
        nameof(PermanentResult.Upper),
    ];

    public override bool CanConvertFrom(PSObject sourceValue, Type destinationType) =>
        destinationType == typeof(Matrix)
            ? IsStored(sourceValue)
            : sourceValue.TypeNames.Contains($"Deserialized.{destinationType.FullName}");

    public override object ConvertFrom(
        PSObject sourceValue,
        Type destinationType,
        IFormatProvider formatProvider,
        bool ignoreCase
    )
    {
        if (destinationType == typeof(Matrix))
        {
            return Restore(sourceValue);
        }

        foreach (PSPropertyInfo property in sourceValue.Properties)
        {
            if (NumberProperties.Contains(property.Name) && ParseFlattened(property.Value) is { } number)
            {
                property.Value = number;
            }
        }

        return sourceValue;
    }

    public override bool CanConvertFrom(object sourceValue, Type destinationType) => false;

    public override object ConvertFrom(
        object sourceValue,
        Type destinationType,
        IFormatProvider formatProvider,
        bool ignoreCase
    ) => throw new NotSupportedException();

    public override bool CanConvertTo(object sourceValue, Type destinationType) => false;

    public override object ConvertTo(
        object sourceValue,
        Type destinationType,
        IFormatProvider formatProvider,
        bool ignoreCase
    ) => throw new NotSupportedException();

    internal static bool IsStored(PSObject item) =>
        item.BaseObject is PSCustomObject && item.Properties[nameof(Matrix.MatrixMarket)]?.Value is string;

    internal static Matrix Restore(PSObject stored)
    {
        string text = (string)stored.Properties[nameof(Matrix.MatrixMarket)].Value;
        string? name = stored.Properties[nameof(Matrix.Name)]?.Value as string;
        return MatrixMarketReader.Read(text, new ReadOptions()).Named(name);
    }

    /// <returns>Null unless the value is what serialising leaves of a wide number or a large integer.</returns>
    private static object? ParseFlattened(object? value)
    {
        if (Numbers.Unwrap(value) is not (string or PSObject))
        {
            return null;
        }

        Match text = RealNumber().Match(value!.ToString()!);
        if (!text.Success)
        {
            return null;
        }

        return text.Groups["scaled"].Success
            ? WideNumber.Parse(text.Value)
            : (object)BigInteger.Parse(text.Value, CultureInfo.InvariantCulture);
    }

    [GeneratedRegex(@"^-?[0-9]+(?<scaled>(\.[0-9]+)?E[-+][0-9]{1,9})?$")]
    private static partial Regex RealNumber();
}
