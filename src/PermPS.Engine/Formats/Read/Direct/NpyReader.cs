using PermPS.Matrices;
using PermPS.Numerics;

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

        CheckType(array, options);
        Entry At(int i, int j)
        {
            Pulse.Count();
            return Weigh(array[i * columnCount + j], i, j, options);
        }

        return MatrixBuilder
            .From(SizeCap.Rows.Check(rowCount), SizeCap.Rows.Check(columnCount), At)
            .GivenAs(options.Meaning);
    }

    /// <summary>As weights, NaN and the infinities count only if the user has said what they mean.</summary>
    public static Entry Weigh(Entry number, int row, int column, ReadOptions options)
    {
        bool isFinite = double.IsFinite(number.Real) && double.IsFinite(number.Imaginary);
        if ((isFinite || options.ReadsLogs) && options.Meaning.TryWeigh(number, out Entry weight))
        {
            return weight;
        }

        string text = number.Real switch
        {
            _ when isFinite => number.ToString(),
            double.PositiveInfinity => "inf",
            double.NegativeInfinity => "-inf",
            _ => "nan",
        };
        var reader = new CellReader(options);
        if (reader.IsGiven(text))
        {
            reader.Read(text, out Entry given, out _);
            return given;
        }

        string place = $"The entry in row {row + 1}, column {column + 1}";
        throw new MatrixInputException(
            options.ReadsLogs
                ? $"{place}: {options.Meaning.Fault(text)}"
                : $"{place} is NaN or infinite. Add -NoText '{text}' to read it as 0."
        );
    }

    public static void CheckType(NpyArray array, ReadOptions options)
    {
        if (array.IsBoolean)
        {
            options.Meaning.RefuseWithoutNumbers("an array of booleans");
        }
    }
}
