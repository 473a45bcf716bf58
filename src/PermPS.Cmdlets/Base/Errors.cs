using System.Management.Automation;
using PermPS.Numerics;

namespace PermPS.Cmdlets;

/// <summary>Every error record of the module. Scripts may rely on the ids.</summary>
internal static class Errors
{
    /// <summary>Null for an exception that is a defect of ours, and so should not pass for bad input.</summary>
    public static ErrorRecord? From(Exception error, object? input)
    {
        if (Classify(error) is not (string id, ErrorCategory category))
        {
            return null;
        }

        if (error is OutOfMemoryException)
        {
            string limit = $"this process's limit of {MemoryBudget.Size(MemoryBudget.ProcessBytes)}";
            error = MemoryBudget.Shortage($"This needs more memory than is left of {limit}. Use a smaller matrix.");
        }

        // The engine refuses without knowing the name of the matrix.
        if (error is RefusalException)
        {
            string? name = (input as Matrix)?.Name;
            error = new InvalidOperationException(Wording.About(name, error.Message));
        }

        return new ErrorRecord(error, id, category, input);
    }

    public static MatrixInputException NoMatch(string pattern)
    {
        const string Message = "No file matches this pattern. Use -LiteralPath for a name with brackets in it.";
        return new MatrixInputException(Message, inner: new FileNotFoundException()) { Path = pattern };
    }

    public static MatrixInputException NotAFile(string path, ProviderInfo provider) =>
        new($"This is a path of the {provider.Name} provider, not a file.") { Path = path };

    private static (string Id, ErrorCategory Category)? Classify(Exception error) =>
        error switch
        {
            MatrixInputException => ClassifyInput(error.InnerException),
            RefusalException or OutOfMemoryException => ("Refused", ErrorCategory.InvalidOperation),
            IOException => ("WriteFailed", ErrorCategory.WriteError),
            SessionStateException or ProviderInvocationException => ("InvalidPath", ErrorCategory.InvalidArgument),
            _ => null,
        };

    private static (string Id, ErrorCategory Category) ClassifyInput(Exception? cause) =>
        cause switch
        {
            FileNotFoundException or DirectoryNotFoundException => ("FileNotFound", ErrorCategory.ObjectNotFound),
            IOException or UnauthorizedAccessException => ("FileUnreadable", ErrorCategory.ReadError),
            _ => ("InvalidMatrix", ErrorCategory.InvalidData),
        };
}
