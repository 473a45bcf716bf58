using PermPS.Matrices;

namespace PermPS.Formats;

/// <summary>Reads a two-dimensional NumPy array as a matrix.</summary>
internal static class NpyReader
{
    public static Matrix Read(ArraySegment<byte> file, CancellationToken cancellation)
    {
        var array = new NpyArray(file);
        Entry At(int i, int j)
        {
            cancellation.ThrowIfCancellationRequested();
            Entry entry = array[array.IsByColumns ? j * array.RowCount + i : i * array.ColumnCount + j];
            return double.IsFinite(entry.Real) && double.IsFinite(entry.Imaginary)
                ? entry
                : throw new MatrixInputException($"The entry in row {i + 1}, column {j + 1} is NaN or infinite.");
        }

        return MatrixBuilder.From(array.RowCount, array.ColumnCount, At);
    }
}
