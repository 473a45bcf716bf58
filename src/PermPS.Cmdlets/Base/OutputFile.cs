using System.Management.Automation;
using System.Text;
using PermPS.Formats;

namespace PermPS.Cmdlets;

/// <summary>How every exporting command writes its file.</summary>
internal static class OutputFile
{
    /// <summary>Follows -WhatIf, -NoClobber and -Force. The text is only made if it will be written.</summary>
    public static void Save(this PSCmdlet cmdlet, string path, bool noClobber, bool force, Func<string> text)
    {
        string file = cmdlet.Resolve(path);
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
