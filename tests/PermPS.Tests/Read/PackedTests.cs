using System.IO.Compression;
using System.Text;
using static PermPS.Tests.DelimitedTests;

namespace PermPS.Tests;

public class PackedTests
{
    internal static byte[] Gzip(string text) => Gzip(Encoding.UTF8.GetBytes(text));

    /// <summary>A matrix of 2 x 3, in the arrays that SciPy writes.</summary>
    internal static byte[] Sparse(string format, params (string Name, byte[] Items)[] arrays) =>
        Zip([
            ("format", FormatTests.Npy("|S3", "", false, Encoding.ASCII.GetBytes(format))),
            ("shape", FormatTests.Npy("|i1", "2,", false, 2, 3)),
            .. arrays.Select(array =>
                (array.Name, FormatTests.Npy("|i1", $"{array.Items.Length},", false, array.Items))
            ),
        ]);

    [Fact]
    public void The_name_within_gzip_gives_the_format()
    {
        Assert.Equal("//0 1;1 0", Show(Scratch.Read("g.edges.gz", Gzip("1 2"))));
        Assert.Equal("//1 0;1 1", Show(Scratch.Read("m.csv.gz", [.. Gzip("1,0\n"), .. Gzip("1,1\n")])));
    }

    [Fact]
    public void Gzip_that_was_cut_anywhere_is_refused()
    {
        byte[] whole = Gzip(string.Concat(Enumerable.Range(0, 40).Select(i => $"{i % 7},{i % 5},1\n")));
        for (int length = 2; length < whole.Length; length++)
        {
            Assert.Contains("cut short", Fault("m.csv.gz", whole[..length]));
        }
    }

    [Fact]
    public void Gzip_past_the_limit_is_refused_before_it_is_held()
    {
        byte[] part = Gzip(new byte[10_000_000]);
        byte[] file = [.. Enumerable.Repeat(part, 101).SelectMany(bytes => bytes)];
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Contains("The unpacked file is", Fault("m.csv.gz", file));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 10L * file.Length);
    }

    [Fact]
    public void Each_sparse_format_is_read()
    {
        byte[][] files =
        [
            Sparse("csr", ("indptr", [0, 1, 2]), ("indices", [2, 0]), ("data", [5, 7])),
            Sparse("csc", ("indptr", [0, 1, 1, 2]), ("indices", [1, 0]), ("data", [7, 5])),
            Sparse("coo", ("row", [0, 1, 0]), ("col", [2, 0, 2]), ("data", [2, 7, 3])),
        ];
        Assert.All(files, file => Assert.Equal("//0 0 5;7 0 0", Show(Scratch.Read("m.npz", file))));
        Assert.Contains("outside", Fault("m.npz", Sparse("coo", ("row", [2]), ("col", [0]), ("data", [1]))));
    }

    [Fact]
    public void One_of_several_arrays_must_be_named()
    {
        byte[] file = Zip([
            ("a", FormatTests.Npy("|u1", "1, 1", false, 3)),
            ("b", FormatTests.Npy("|u1", "1, 1", false, 4)),
        ]);
        Assert.Contains("-Sheet to choose among 'a', 'b'", Fault("m.npz", file));
        Assert.Equal("//4", Show(Scratch.Read("m.npz", file, new() { Sheet = "b" })));
    }

    private static string Fault(string name, byte[] bytes) =>
        Assert.Throws<MatrixInputException>(() => Scratch.Read(name, bytes)).Message;

    private static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var packer = new GZipStream(packed, CompressionMode.Compress))
        {
            packer.Write(bytes);
        }

        return packed.ToArray();
    }

    internal static byte[] Zip((string Name, byte[] Bytes)[] arrays)
    {
        using var packed = new MemoryStream();
        using (var archive = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach ((string name, byte[] bytes) in arrays)
            {
                ZipArchiveEntry entry = archive.CreateEntry($"{name}.npy", CompressionLevel.NoCompression);
                entry.LastWriteTime = new DateTime(2020, 1, 1);
                using Stream content = entry.Open();
                content.Write(bytes);
            }
        }

        return packed.ToArray();
    }
}
