using System.Management.Automation;
using System.Text;
using PermPS.Formats;

namespace PermPS.Cmdlets;

/// <summary>How every exporting command writes its file.</summary>
internal static class OutputFile
{
    /// <summary>A device has no extension, and New-TemporaryFile gives .tmp. Neither promises a format.</summary>
    private static readonly string[] NeutralExtensions = ["", ".tmp"];

    /// <summary>The file that -Path or -LiteralPath names.</summary>
    public static string Target(this PSCmdlet cmdlet, string path, string? literalPath) =>
        literalPath is null ? cmdlet.ResolveOne(path) : cmdlet.ResolveLiteral(literalPath);

    /// <summary>Warns where the name of a file promises another format than it gets.</summary>
    public static void CheckExtension(this PSCmdlet cmdlet, string file, string format, params string[] fitting)
    {
        string extension = Path.GetExtension(file);
        if (!fitting.Concat(NeutralExtensions).Contains(extension, StringComparer.OrdinalIgnoreCase))
        {
            cmdlet.WriteWarning(
                $"'{Path.GetFileName(file)}' gets {format}, though its name ends in {extension}. "
                    + $"Name it {fitting[0]}, so that other programs can open it."
            );
        }
    }

    /// <summary>Follows -WhatIf, -NoClobber and -Force. The text is only made if it will be written.</summary>
    public static void Save(this PSCmdlet cmdlet, string file, bool noClobber, bool force, Func<string> text)
    {
        if (noClobber && File.Exists(file))
        {
            throw new IOException($"The file '{file}' exists, and -NoClobber keeps it.");
        }

        if (cmdlet.ShouldProcess(file))
        {
            ExportedFile.Write(file, Encoding.UTF8.GetBytes(text()), replace: !noClobber, force);
        }
    }
}
