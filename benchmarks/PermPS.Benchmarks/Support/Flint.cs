using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;

namespace PermPS.Benchmarks;

/// <summary>FLINT's fmpz_mat_permanent, on one thread, from the shared library that PERMPS_FLINT names.</summary>
internal sealed unsafe class Flint(nint library)
{
    /// <summary>An fmpz_mat_struct: the entries, the rows, the columns and the stride.</summary>
    private const int MatrixWords = 4;

    public static Flint? FromEnvironment() =>
        Environment.GetEnvironmentVariable("PERMPS_FLINT") is { Length: > 0 } path
            ? new Flint(NativeLibrary.Load(path))
            : null;

    /// <param name="matrix">Of small integers.</param>
    public (double Seconds, BigInteger Value) Run(Matrix matrix)
    {
        var initialise = (delegate* unmanaged<nint*, nint, nint, void>)Export("fmpz_mat_init");
        var entry = (delegate* unmanaged<nint*, nint, nint, nint*>)Export("fmpz_mat_entry");
        var assign = (delegate* unmanaged<nint*, nint, void>)Export("fmpz_set_si");
        var permanent = (delegate* unmanaged<nint*, nint*, int>)Export("fmpz_mat_permanent");
        var clear = (delegate* unmanaged<nint*, void>)Export("fmpz_mat_clear");

        nint* theirs = stackalloc nint[MatrixWords];
        initialise(theirs, matrix.RowCount, matrix.ColumnCount);
        foreach ((int row, int column, int index) in matrix.Pattern.Entries())
        {
            assign(entry(theirs, row, column), (nint)matrix.Real[index]);
        }

        nint* value = stackalloc nint[] { 0 };
        double seconds = Clock.Seconds(() => permanent(value, theirs));
        clear(theirs);
        return (seconds, TakeInteger(value));
    }

    private BigInteger TakeInteger(nint* value)
    {
        var toText = (delegate* unmanaged<nint, int, nint*, nint>)Export("fmpz_get_str");
        var free = (delegate* unmanaged<nint, void>)Export("flint_free");
        var clear = (delegate* unmanaged<nint*, void>)Export("fmpz_clear");

        nint text = toText(0, 10, value);
        var integer = BigInteger.Parse(Marshal.PtrToStringUTF8(text)!, CultureInfo.InvariantCulture);
        free(text);
        clear(value);
        return integer;
    }

    private nint Export(string name) => NativeLibrary.GetExport(library, name);
}
