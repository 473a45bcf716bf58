using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using PermPS.Formats;
using PermPS.Numerics;
using PermPS.Work;

namespace PermPS.Run;

/// <summary>What a checkpoint's plan file holds.</summary>
/// <param name="Problem">See <see cref="Fingerprint"/>.</param>
/// <param name="About">For people, and for the message that refuses another problem.</param>
/// <param name="Blocks">By their numbers. Blocks of one entry need no recipe.</param>
internal sealed record StoredPlan(string Problem, string About, long Seed, Dictionary<int, Recipe> Blocks);

/// <summary>What the file of one finished unit holds.</summary>
internal sealed record StoredUnit(string Problem, long Seed, int Block, int Unit, Recipe Recipe, double[] Outcome);

/// <summary>The JSON of checkpoints: a format number, the content, and a checksum of the content's text.</summary>
internal static class StoredFile
{
    public const int Format = 1;

    /// <summary>We write nothing near so large, and reading it could exhaust memory.</summary>
    private const int MostBytes = 1 << 30;

    public static JsonSerializerOptions Json { get; } =
        new(JsonSerializerDefaults.Web) { NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals };

    /// <summary>Does not wait for the disk: after a power cut the checksum shows what was lost.</summary>
    public static void Write<T>(string path, T content, bool replace)
    {
        string text = JsonSerializer.Serialize(content, Json);
        string file = $$"""{"format":{{Format}},"sha256":"{{Checksum(Format, text)}}","content":{{text}}}""";
        AtomicFile.Write(path, Encoding.UTF8.GetBytes(file + '\n'), replace, durable: false);
    }

    /// <returns>Null for a file that is damaged or gone.</returns>
    public static T? Read<T>(string path)
        where T : class
    {
        try
        {
            using FileStream file = Open(path);
            return file.Length < MostBytes ? Parse<T>(file, path) : null;
        }
        catch (Exception error) when (MeansDamage(error))
        {
            return null;
        }
    }

    /// <summary>On Windows, a file that is opened any other way keeps other shares from renaming it.</summary>
    public static FileStream Open(string path) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

    private static bool MeansDamage(Exception error) =>
        error
            is JsonException
                or KeyNotFoundException
                or InvalidOperationException
                or FormatException
                or FileNotFoundException;

    private static T? Parse<T>(Stream bytes, string path)
        where T : class
    {
        using JsonDocument file = JsonDocument.Parse(bytes);
        int format = file.RootElement.GetProperty("format").GetInt32();
        string? checksum = file.RootElement.GetProperty("sha256").GetString();
        JsonElement content = file.RootElement.GetProperty("content");
        string text = content.GetRawText();

        // A checksum that fits our own format shows that only the number is damaged.
        if (format > Format && checksum != Checksum(Format, text))
        {
            throw new RefusalException(
                $"'{path}' has checkpoint format {format}, and this release reads up to {Format}. "
                    + "Update PermPS. The folder is left as it is."
            );
        }

        return checksum == Checksum(format, text) ? content.Deserialize<T>(Json) : null;
    }

    private static string Checksum(int format, string content) =>
        Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes($"{format}{content}")));
}
