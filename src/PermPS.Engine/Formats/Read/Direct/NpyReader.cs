using PermPS.Matrices;

namespace PermPS.Formats;

/// <summary>Reads a two-dimensional NumPy array as a matrix.</summary>
internal static class NpyReader
{
    public static Matrix Read(ArraySegment<byte> file, ReadOptions options)
    {
        var array = new NpyArray(file);
        if (array.Shape is not [int rowCount, int columnCount])
        {
            throw new MatrixInputException($"A matrix has two dimensions, but this array has {array.Shape.Length}.");
        }

        Entry At(int i, int j)
        {
            options.Cancellation.ThrowIfCancellationRequested();
            return Finite(array[i * columnCount + j], i, j, options);
        }

        return MatrixBuilder.From(Limit.Rows.Check(rowCount), Limit.Rows.Check(columnCount), At);
    }

    /// <summary>NaN and the infinities count only if the user has said what they mean.</summary>
    public static Entry Finite(Entry entry, int row, int column, ReadOptions options)
    {
        if (double.IsFinite(entry.Real) && double.IsFinite(entry.Imaginary))
        {
            return entry;
        }

        string text = entry.Real switch
        {
            double.PositiveInfinity => "inf",
            double.NegativeInfinity => "-inf",
            _ => "nan",
        };
        return new CellReader(options).Read(text, out Entry given, out _) != CellKind.Text
            ? given
            : throw new MatrixInputException(
                $"The entry in row {row + 1}, column {column + 1} is NaN or infinite. "
                    + $"Add -NoText '{text}' to read it as 0."
            );
    }
}
