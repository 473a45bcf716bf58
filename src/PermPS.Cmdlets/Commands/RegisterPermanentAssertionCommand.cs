using System.Globalization;
using System.Management.Automation;
using System.Numerics;
using PermPS.Numerics;

namespace PermPS.Cmdlets;

/// <summary>Adds <c>Should -BePermanent</c> to Pester. Only this command needs Pester, so the module loads without it.</summary>
[Cmdlet(VerbsLifecycle.Register, "PermanentAssertion")]
[OutputType(typeof(void))]
public sealed class RegisterPermanentAssertionCommand : EngineCmdlet
{
    private const string Test = """
        param($ActualValue, $ExpectedValue, [switch] $Negate, [string] $Because, $CallerSessionState)
        $failure = [AppDomain]::CurrentDomain.GetData('PermPS.Assertion').Invoke($ActualValue, $ExpectedValue, $Negate.IsPresent)
        [pscustomobject] @{ Succeeded = -not $failure; FailureMessage = $Because ? "$failure Because $($Because -replace '^because\s+')" : $failure }
        """;

    protected override void EndProcessing() => Emit(null, () =>
        {
            CommandInfo add = InvokeCommand.GetCommand("Add-ShouldOperator", CommandTypes.Function)
                ?? throw new RefusalException(
                    "Pester is not loaded. Import Pester 5 or 6 first, or call this from a BeforeAll block."
                );
            AppDomain.CurrentDomain.SetData("PermPS.Assertion", new Func<object?, object?, bool, string?>(Failure));
            InvokeCommand.InvokeScript(
                "& $args[0] -Name BePermanent -Test $args[1]",
                add,
                MyInvocation.MyCommand.Module.NewBoundScriptBlock(ScriptBlock.Create(Test))
            );
            return null;
        });

    private static string? Failure(object? actual, object? expected, bool negate)
    {
        if (Numbers.Unwrap(actual) is not PermanentResult result || expected is null)
        {
            return expected is null
                ? "Give -BePermanent the expected value."
                : $"Expected a result of Get-Permanent, but got {(actual is null ? "$null" : $"'{actual}'")}.";
        }

        // A double has too few digits to match a long integer, so only integers are compared digit by digit.
        object? wanted = Numbers.Unwrap(expected) is PermanentResult other ? other.Value : Numbers.Unwrap(expected);
        string text = ArrayReader.ToText(wanted);
        bool agrees =
            wanted is not (double or float)
            && result.Value is BigInteger value
            && BigInteger.TryParse(text, CultureInfo.InvariantCulture, out BigInteger integer)
                ? value == integer
                : result.Allows(
                    wanted is Complex number
                        ? new WideComplex(number.Real, number.Imaginary)
                        : new WideComplex(Numbers.ToWide(wanted!, "BePermanent"), 0)
                );
        string got =
            result.Value is BigInteger
                ? $"exactly {result.Value}"
                : $"{ArrayReader.ToText(result.Value)}, from {ArrayReader.ToText(result.Lower)} to {ArrayReader.ToText(result.Upper)}{(result.IsExact ? "" : $" at {Wording.Confidence(result.Confidence)}")}";
        return agrees != negate && result.IsReliable
            ? null
            : $"Expected {(negate ? "a permanent other than" : "the permanent")} {text}, but got {got} ({result.Method}, seed {result.Seed}). {string.Join(' ', result.Warnings)}".TrimEnd();
    }
}
