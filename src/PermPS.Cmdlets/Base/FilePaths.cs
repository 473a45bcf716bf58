using System.Management.Automation;

namespace PermPS.Cmdlets;

/// <summary>
/// Turns PowerShell's paths, with their drives, wildcards and own current folder, into the system's.
/// </summary>
internal static class FilePaths
{
    /// <summary>
    /// One path, which tab completion may have escaped, as in <c>b`[1`].csv</c>. A file or folder that really has the
    /// backticks in its name wins.
    /// </summary>
    public static string Resolve(this PSCmdlet cmdlet, string path)
    {
        string literal = cmdlet.ResolveLiteral(path);
        string unescaped = cmdlet.ResolveLiteral(WildcardPattern.Unescape(path));
        static bool HasFolder(string file) => Directory.Exists(Path.GetDirectoryName(file));
        bool isLiteral = literal == unescaped || Path.Exists(literal) || (HasFolder(literal) && !HasFolder(unescaped));
        return isLiteral ? literal : unescaped;
    }

    /// <summary>
    /// A file to write. As for Export-Csv, a pattern must match exactly one that exists. Brackets alone make no
    /// pattern here, so <c>rota[1].csv</c> never replaces <c>rota1.csv</c>.
    /// </summary>
    public static string ResolveOne(this PSCmdlet cmdlet, string path)
    {
        string literal = cmdlet.Resolve(path);
        bool hasFolder = Directory.Exists(Path.GetDirectoryName(literal));
        bool isPattern = HasStarOrQuestionMark(hasFolder ? Path.GetFileName(path) : path);
        if (!isPattern || Path.Exists(literal))
        {
            return literal;
        }

        string[] files = cmdlet.Matches(path);
        string finding = files.Length == 0 ? "no file" : $"{files.Length} files";
        return files.Length == 1
            ? files[0]
            : throw new SessionStateException(
                $"The pattern '{path}' matches {finding}, and must match one. Use -LiteralPath for this very name."
            );
    }

    public static string ResolveLiteral(this PSCmdlet cmdlet, string path)
    {
        PathIntrinsics paths = cmdlet.SessionState.Path;
        string resolved = paths.GetUnresolvedProviderPathFromPSPath(path, out ProviderInfo provider, out _);
        return provider.Name == "FileSystem" ? resolved : throw Errors.NotAFile(path, provider);
    }

    /// <summary>
    /// A file that has the very name wins over its reading as a pattern, so <c>rota[1].csv</c> never opens
    /// <c>rota1.csv</c>.
    /// </summary>
    public static string[] Expand(this PSCmdlet cmdlet, string pattern)
    {
        string literal = cmdlet.Resolve(pattern);
        if (!WildcardPattern.ContainsWildcardCharacters(pattern) || File.Exists(literal))
        {
            return [literal];
        }

        string[] files = cmdlet.Matches(pattern);
        return files.Length > 0 ? files : throw Errors.NoMatch(literal);
    }

    private static bool HasStarOrQuestionMark(string path) =>
        WildcardPattern.ContainsWildcardCharacters(path.Replace('[', '_').Replace(']', '_'));

    private static string[] Matches(this PSCmdlet cmdlet, string pattern)
    {
        try
        {
            return [.. cmdlet.GetResolvedProviderPathFromPSPath(pattern, out _).Where(File.Exists)];
        }
        catch (Exception error) when (error is ItemNotFoundException or WildcardPatternException)
        {
            return [];
        }
    }
}
