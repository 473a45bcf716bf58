using System.IO.Compression;
using static PermPS.MatrixInputException;

namespace PermPS.Formats;

/// <summary>Reads an .npz file: an archive of NumPy arrays, or the parts of one of SciPy's sparse matrices.</summary>
internal static class NpzReader
{
    public static Matrix Read(ArraySegment<byte> file, ReadOptions options)
    {
        Dictionary<string, byte[]> arrays = Unpack(file);
        if (arrays.ContainsKey("format") && arrays.ContainsKey("shape") && arrays.ContainsKey("data"))
        {
            return SparseArrays.Read(arrays, options);
        }

        string name = Choose(arrays, options.Sheet);
        options.Verbose?.Invoke($"Read the array {Quote(name)}.");
        return NpyReader.Read(arrays[name], options);
    }

    private static Dictionary<string, byte[]> Unpack(ArraySegment<byte> file)
    {
        try
        {
            using var archive = new ZipArchive(Zip.AsStream(file));
            SizeCap.CheckUnpacked(Zip.UnpackedSize(archive), "archive");
            var arrays = new Dictionary<string, byte[]>();
            foreach (ZipArchiveEntry entry in archive.Entries)
            {
                byte[] bytes = new byte[entry.Length];
                using Stream content = entry.Open();
                content.ReadExactly(bytes);
                arrays[Path.GetFileNameWithoutExtension(entry.Name)] = bytes;
            }

            return arrays;
        }
        catch (Exception error)
            when (error
                    is InvalidDataException
                        or IOException
                        or NotSupportedException
                        or ArgumentException
                        or OverflowException
            )
        {
            throw new MatrixInputException($"This is not an .npz file that can be read: {error.Message}");
        }
    }

    private static string Choose(Dictionary<string, byte[]> arrays, string? wanted)
    {
        List<string> names = [.. arrays.Keys];
        string all = string.Join(", ", names.Select(name => Quote(name)));
        if (wanted is not null)
        {
            long? number = NumberText.Natural(wanted);
            string? numbered = number >= 1 && number <= names.Count ? names[(int)number - 1] : null;
            return names.Find(name => name == wanted)
                ?? numbered
                ?? throw new MatrixInputException($"There is no array '{wanted}'. The arrays are {all}.");
        }

        List<string> matrices = names.Count == 1 ? names : names.FindAll(name => NpyArray.IsMatrix(arrays[name]));
        return matrices is [string only]
            ? only
            : throw new MatrixInputException(
                $"This file has {matrices.Count} matrices. Use -Sheet to choose among {all}."
            );
    }
}
