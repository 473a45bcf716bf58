using System.Management.Automation;
using PermPS.Numerics;

namespace PermPS.Cmdlets;

/// <summary>Every error record of the module. Scripts may rely on the ids.</summary>
internal static class Errors
{
    /// <summary>Null for an exception that is a defect of ours, and so should not pass for bad input.</summary>
    public static ErrorRecord? From(Exception error, object? input) =>
        error switch
        {
            MatrixInputException { InnerException: FileNotFoundException or DirectoryNotFoundException } => new(
                error,
                "FileNotFound",
                ErrorCategory.ObjectNotFound,
                input
            ),
            MatrixInputException { InnerException: IOException or UnauthorizedAccessException } => new(
                error,
                "FileUnreadable",
                ErrorCategory.ReadError,
                input
            ),
            MatrixInputException => new(error, "InvalidMatrix", ErrorCategory.InvalidData, input),
            RefusalException => new(
                new InvalidOperationException(Named(error.Message, input)),
                "Refused",
                ErrorCategory.InvalidOperation,
                input
            ),
            IOException => new(error, "WriteFailed", ErrorCategory.WriteError, input),
            SessionStateException or ProviderInvocationException => new(
                error,
                "InvalidPath",
                ErrorCategory.InvalidArgument,
                input
            ),
            _ => null,
        };

    public static MatrixInputException NoMatch(string pattern) =>
        new(
            "No file matches this pattern. Use -LiteralPath for a name with brackets in it.",
            inner: new FileNotFoundException()
        )
        {
            Path = pattern,
        };

    public static MatrixInputException NotAFile(string path, ProviderInfo provider) =>
        new($"This is a path of the {provider.Name} provider, not a file.") { Path = path };

    private static string Named(string message, object? input) =>
        input is Matrix { Name: { } name } ? $"{name}: {message}" : message;
}
