using System.Runtime.InteropServices;

namespace PermPS.Formats;

/// <summary>
/// Gives a file a name that no other has. On Unix, <see cref="File.Move(string, string)"/> looks first and renames
/// afterwards, so two processes can both succeed. Making a hard link is one step, on a network drive too.
/// </summary>
internal static partial class ExclusiveMove
{
    /// <exception cref="IOException">Also when the name is taken.</exception>
    public static void To(string target, string source)
    {
        if (!OperatingSystem.IsWindows() && Link(source, target) == 0)
        {
            File.Delete(source);
            return;
        }

        // This words the error if the name is taken, and does its best on a file system without hard links.
        File.Move(source, target, overwrite: false);
    }

    [LibraryImport("libc", EntryPoint = "link", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Link(string source, string target);
}
