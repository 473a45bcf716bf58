using System.Management.Automation;

namespace PermPS.Cmdlets;

/// <summary>Brings a matrix back to life after <c>Export-Clixml</c>, a job or a remote session.</summary>
public sealed class MatrixConverter : PSTypeConverter
{
    public override bool CanConvertFrom(PSObject sourceValue, Type destinationType) => IsStored(sourceValue);

    public override object ConvertFrom(PSObject sourceValue, Type destinationType, IFormatProvider formatProvider, bool ignoreCase) => Restore(sourceValue);

    public override bool CanConvertFrom(object sourceValue, Type destinationType) => false;

    public override object ConvertFrom(object sourceValue, Type destinationType, IFormatProvider formatProvider, bool ignoreCase) => throw new NotSupportedException();

    public override bool CanConvertTo(object sourceValue, Type destinationType) => false;

    public override object ConvertTo(object sourceValue, Type destinationType, IFormatProvider formatProvider, bool ignoreCase) => throw new NotSupportedException();

    internal static bool IsStored(PSObject item) => item.BaseObject is PSCustomObject && item.Properties[nameof(Matrix.MatrixMarket)]?.Value is string;

    internal static Matrix Restore(PSObject stored)
    {
        Matrix matrix = Read.MatrixMarketReader.Read((string)stored.Properties[nameof(Matrix.MatrixMarket)].Value, new ReadOptions());
        matrix.Name = stored.Properties[nameof(Matrix.Name)]?.Value as string;
        return matrix;
    }
}
