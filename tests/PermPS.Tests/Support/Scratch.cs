using System.Text;
using PermPS.Formats;

namespace PermPS.Tests;

/// <summary>A temporary folder for one test.</summary>
internal sealed class Scratch : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("permps").FullName;

    public static Matrix Read(string name, string text, ReadOptions options = null) =>
        Read(name, Encoding.UTF8.GetBytes(text), options);

    public static Matrix Read(string name, byte[] bytes, ReadOptions options = null)
    {
        using var scratch = new Scratch();
        File.WriteAllBytes(scratch.PathOf(name), bytes);
        return MatrixFile.Read(scratch.PathOf(name), options);
    }

    public string PathOf(string name) => Path.Combine(Folder, name);

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
