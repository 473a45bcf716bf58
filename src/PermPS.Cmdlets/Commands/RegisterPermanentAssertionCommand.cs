using System.Management.Automation;
using PermPS.Numerics;

namespace PermPS.Cmdlets;

/// <summary>
/// Adds <c>Should -BePermanent</c> and <c>Should-BePermanent</c> to Pester. Only this command needs Pester, so the
/// module loads without it.
/// </summary>
[Cmdlet(VerbsLifecycle.Register, "PermanentAssertion")]
[OutputType(typeof(void))]
public sealed class RegisterPermanentAssertionCommand : EngineCmdlet
{
    /// <summary>Where the scripts find <see cref="Failure"/>, which is not public.</summary>
    private const string Slot = "PermPS.Assertion";

    private const string Check = $"[AppDomain]::CurrentDomain.GetData('{Slot}').Invoke";

    private const string Operator = $$"""
        param($ActualValue, $ExpectedValue, [switch] $Negate, [string] $Because, $CallerSessionState)
        $failure = {{Check}}(($ActualValue, $ExpectedValue), $Negate.IsPresent, $Because)
        [pscustomobject] @{ Succeeded = -not $failure; FailureMessage = $failure }
        """;

    protected override void EndProcessing() => Emit(null, Register);

    /// <summary>
    /// The module does not export these, since every import would then warn of the verb. Where Pester has
    /// New-ShouldAssertion, that lets a test go on after a failure if it is set to.
    /// </summary>
    private static string Function(string name, bool negate) =>
        $$"""
            function global:{{name}} {
                [CmdletBinding()]
                param(
                    [Parameter(Position = 1, ValueFromPipeline)] $Actual,
                    [Parameter(Position = 0, Mandatory)] $Expected,
                    [string] $Because
                )
                $piped = @($input)
                $results = $piped.Count ? $piped : (, $Actual)
                foreach ($result in $results) {
                    $failure = {{Check}}(($result, $Expected), ${{negate}}, $Because)
                    if (-not $failure) { continue }
                    if (-not (Get-Command New-ShouldAssertion -ListImported -ErrorAction Ignore)) { throw $failure }
                    $assertion = New-ShouldAssertion -Caller $PSCmdlet -Actual $result -Buffer $piped -As None
                    $assertion.Fail($failure)
                }
            }
            """;

    /// <param name="values">The actual and the expected one. In an array a number keeps its text as typed.</param>
    private static string? Failure(object?[] values, bool negate, string because)
    {
        const string Lead = "because ";
        string? failure = PermanentAssertion.Failure(values[0], values[1], negate);
        string reason = because.StartsWith(Lead, StringComparison.OrdinalIgnoreCase) ? because[Lead.Length..] : because;
        return failure is null || reason == "" ? failure : $"{failure} Because {reason}";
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

        AppDomain.CurrentDomain.SetData(Slot, new Func<object?[], bool, string, string?>(Failure));
        ScriptBlock test = MyInvocation.MyCommand.Module.NewBoundScriptBlock(ScriptBlock.Create(Operator));
        InvokeCommand.InvokeScript("& $args[0] -Name BePermanent -Test $args[1]", addOperator, test);
        InvokeCommand.InvokeScript(Function("Should-BePermanent", negate: false));
        InvokeCommand.InvokeScript(Function("Should-NotBePermanent", negate: true));
        return null;
    }
}
