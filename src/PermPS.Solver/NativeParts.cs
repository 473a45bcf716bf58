using System.Runtime.InteropServices;
using Google.OrTools.Sat;

namespace PermPS.CpSat;

/// <summary>The native libraries of OR-Tools, which stand beside this assembly in a folder for each platform.</summary>
internal static class NativeParts
{
    private const string Library = "google-ortools-native";

    private static readonly Lazy<nint> Handle = new(Open);

    /// <summary>The runtime's own identifier may name a distribution of Linux.</summary>
    private static string Platform
    {
        get
        {
            bool isMusl = RuntimeInformation.RuntimeIdentifier.Split('-', '.').Any(part => part is "musl" or "alpine");
            string system =
                OperatingSystem.IsWindows() ? "win"
                : OperatingSystem.IsMacOS() ? "osx"
                : isMusl ? "linux-musl"
                : "linux";
            return $"{system}-{RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant()}";
        }
    }

    private static string Extension =>
        OperatingSystem.IsWindows() ? "dll"
        : OperatingSystem.IsMacOS() ? "dylib"
        : "so";

    /// <exception cref="PlatformNotSupportedException">There are none for this platform.</exception>
    /// <exception cref="DllNotFoundException">The system lacks a library that they need.</exception>
    public static void Load() => _ = Handle.Value;

    private static nint Open()
    {
        string folder = Path.GetDirectoryName(typeof(NativeParts).Assembly.Location)!;
        string file = Path.Combine(folder, Platform, $"{Library}.{Extension}");
        if (!File.Exists(file))
        {
            throw new PlatformNotSupportedException(
                $"It has no native part for {Platform}. Its package has those for Windows on x64, and for macOS and "
                    + "Linux with glibc on x64 and Arm64."
            );
        }

        nint handle = NativeLibrary.Load(file);
        NativeLibrary.SetDllImportResolver(typeof(CpSolver).Assembly, (name, _, _) => name == Library ? handle : 0);
        return handle;
    }
}
