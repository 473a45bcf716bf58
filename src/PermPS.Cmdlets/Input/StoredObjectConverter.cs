using System.Globalization;
using System.Management.Automation;
using System.Numerics;
using System.Text.RegularExpressions;
using PermPS.Formats;

namespace PermPS.Cmdlets;

/// <summary>Mends what <c>Export-Clixml</c>, a job or a remote session has flattened: a matrix becomes a real one, and the numbers of a result stop being text.</summary>
public sealed partial class StoredObjectConverter : PSTypeConverter
{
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

        foreach (
            PSPropertyInfo number in sourceValue.Properties.Where(property =>
                property.Name
                    is nameof(PermanentResult.Value)
                        or nameof(PermanentResult.Lower)
                        or nameof(PermanentResult.Upper)
            )
        )
        {
            if (
                Numbers.Unwrap(number.Value) is string or PSObject
                && RealNumber().Match(number.Value.ToString()!) is { Success: true } text
            )
            {
                number.Value = text.Groups[1].Success
                    ? WideNumber.Parse(text.Value)
                    : (object)BigInteger.Parse(text.Value, CultureInfo.InvariantCulture);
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

    internal static Matrix Restore(PSObject stored) =>
        MatrixMarketReader
            .Read((string)stored.Properties[nameof(Matrix.MatrixMarket)].Value, new ReadOptions())
            .Named(stored.Properties[nameof(Matrix.Name)]?.Value as string);

    [GeneratedRegex(@"^-?[0-9]+((\.[0-9]+)?E[-+][0-9]{1,9})?$")]
    private static partial Regex RealNumber();
}
