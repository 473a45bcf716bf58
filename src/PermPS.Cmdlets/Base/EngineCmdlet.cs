using System.Management.Automation;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Cmdlets;

/// <summary>What every command shares: stopping on Ctrl+C, progress, and errors that let the pipeline go on.</summary>
public abstract class EngineCmdlet : PSCmdlet, IDisposable
{
    private const int ProgressId = 0x5045;

    private readonly CancellationTokenSource stopping = new();
    private bool showsProgress;
    private bool? isVerbose;

    private protected EngineCmdlet() { }

    private protected CancellationToken Cancellation => stopping.Token;

    public void Dispose()
    {
        stopping.Dispose();
        GC.SuppressFinalize(this);
    }

    protected override void StopProcessing() => stopping.Cancel();

    private bool IsVerbose => isVerbose ??= FindWhetherVerbose();

    private protected RunSetup CreateSetup(int threads) =>
        new()
        {
            Threads = threads,
            Cancellation = Cancellation,
            Progress = ShowProgress,
            Listener = new Listener(IsVerbose ? WriteVerbose : null, WriteWarning),
        };

    /// <summary>Does the work for one input, and writes what it returns.</summary>
    private protected void Emit(object? input, Func<object?> work)
    {
        if (Attempt(input, work) is { } output)
        {
            WriteObject(DatedPairs.Fit(output), enumerateCollection: true);
        }
    }

    /// <summary>Bad input becomes an error record for that input alone, and the result is then null.</summary>
    private protected T? Attempt<T>(object? input, Func<T?> work)
        where T : class
    {
        try
        {
            // Ctrl+C reaches all of the work, also before and after a run that has a context of its own.
            var context = new WorkContext(new RunSetup { Cancellation = Cancellation, Progress = ShowProgress });
            T? output = context.Watched(work);
            EndProgress();
            return output;
        }
        catch (OperationCanceledException) when (stopping.IsCancellationRequested)
        {
            return null;
        }
        catch (Exception error) when (Errors.From(error, input) is { } record)
        {
            EndProgress();
            WriteError(record);
            return null;
        }
    }

    private bool FindWhetherVerbose()
    {
        if (MyInvocation.BoundParameters.TryGetValue("Verbose", out object? given))
        {
            return LanguagePrimitives.IsTrue(given);
        }

        bool isKnown = LanguagePrimitives.TryConvertTo(
            GetVariableValue("VerbosePreference"),
            out ActionPreference preference
        );
        return isKnown && preference != ActionPreference.SilentlyContinue;
    }

    private void ShowProgress(string status, double done)
    {
        showsProgress = true;
        WriteProgress(
            new ProgressRecord(ProgressId, MyInvocation.MyCommand.Name, status) { PercentComplete = (int)(100 * done) }
        );
    }

    private void EndProgress()
    {
        if (showsProgress)
        {
            showsProgress = false;
            WriteProgress(
                new ProgressRecord(ProgressId, MyInvocation.MyCommand.Name, "Done")
                {
                    RecordType = ProgressRecordType.Completed,
                }
            );
        }
    }
}
