using System.Globalization;
using System.Management.Automation;
using System.Numerics;
using PermPS.Numerics;

namespace PermPS.Cmdlets;

/// <summary>
/// Adds <c>Should -BePermanent</c> to Pester. Only this command needs Pester, so the module loads without it.
/// </summary>
[Cmdlet(VerbsLifecycle.Register, "PermanentAssertion")]
[OutputType(typeof(void))]
public sealed class RegisterPermanentAssertionCommand : EngineCmdlet
{
    /// <summary>Where the script finds <see cref="Failure"/>, which is not public.</summary>
    private const string Slot = "PermPS.Assertion";

    private const string Test = $$"""
        param($ActualValue, $ExpectedValue, [switch] $Negate, [string] $Because, $CallerSessionState)
        $check = [AppDomain]::CurrentDomain.GetData('{{Slot}}')
        $failure = $check.Invoke($ActualValue, $ExpectedValue, $Negate.IsPresent)
        $message = $Because ? "$failure Because $($Because -replace '^because\s+')" : $failure
        [pscustomobject] @{ Succeeded = -not $failure; FailureMessage = $message }
        """;

    protected override void EndProcessing() => Emit(null, Register);

    /// <summary>Why the assertion fails, or null if it holds. A result that is not reliable always fails.</summary>
    private static string? Failure(object? actual, object? expected, bool negate)
    {
        if (expected is null)
        {
            return "Give -BePermanent the expected value.";
        }

        if (Numbers.Unwrap(actual) is not PermanentResult result)
        {
            string given = actual is null ? "$null" : $"'{actual}'";
            return $"Expected a result of Get-Permanent, but got {given}.";
        }

        object? wanted = Numbers.Unwrap(expected);
        if (wanted is PermanentResult other)
        {
            wanted = other.Value;
        }

        bool holds = Agrees(result, wanted) != negate;
        if (holds && result.IsReliable)
        {
            return null;
        }

        string expectation = $"{(negate ? "a permanent other than" : "the permanent")} {ArrayReader.ToText(wanted)}";
        string origin = $"{result.Method}, seed {result.Seed}";
        string warnings = string.Join(' ', result.Warnings);
        return $"Expected {expectation}, but got {Describe(result)} ({origin}). {warnings}".TrimEnd();
    }

    private static bool Agrees(PermanentResult result, object? wanted)
    {
        // A double has too few digits to match a long integer, so only integers are compared digit by digit.
        bool mayBeInteger = wanted is not (double or float);
        if (mayBeInteger && result.Value is BigInteger count)
        {
            if (BigInteger.TryParse(ArrayReader.ToText(wanted), CultureInfo.InvariantCulture, out BigInteger integer))
            {
                return count == integer;
            }
        }

        WideComplex number = wanted is Complex complex
            ? new WideComplex(complex.Real, complex.Imaginary)
            : new WideComplex(Numbers.ToWide(wanted!, "BePermanent"), 0);
        return result.Allows(number);
    }

    private static string Describe(PermanentResult result)
    {
        if (result.Value is BigInteger)
        {
            return $"exactly {result.Value}";
        }

        string range = $"from {ArrayReader.ToText(result.Lower)} to {ArrayReader.ToText(result.Upper)}";
        string confidence = result.IsExact ? "" : $" at {Wording.Confidence(result.Confidence)}";
        return $"{ArrayReader.ToText(result.Value)}, {range}{confidence}";
    }

    private object? Register()
    {
        CommandInfo? addOperator = InvokeCommand.GetCommand("Add-ShouldOperator", CommandTypes.Function);
        if (addOperator is null)
        {
            throw new RefusalException(
                "Pester is not loaded. Import Pester 5 or 6 first, or call this from a BeforeAll block."
            );
        }

        AppDomain.CurrentDomain.SetData(Slot, new Func<object?, object?, bool, string?>(Failure));
        ScriptBlock test = MyInvocation.MyCommand.Module.NewBoundScriptBlock(ScriptBlock.Create(Test));
        InvokeCommand.InvokeScript("& $args[0] -Name BePermanent -Test $args[1]", addOperator, test);
        return null;
    }
}
