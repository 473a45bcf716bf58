using System.Text;
using PermPS.Read;

namespace PermPS.Tests;

/// <summary>A temporary folder for one test.</summary>
internal sealed class Scratch : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("permps").FullName;

    public static Matrix Read(string name, string text) => Read(name, Encoding.UTF8.GetBytes(text));

    public static Matrix Read(string name, byte[] bytes)
    {
        using var scratch = new Scratch();
        File.WriteAllBytes(scratch.PathOf(name), bytes);
        return MatrixFile.Read(scratch.PathOf(name));
    }

    public string PathOf(string name) => Path.Combine(Folder, name);

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
