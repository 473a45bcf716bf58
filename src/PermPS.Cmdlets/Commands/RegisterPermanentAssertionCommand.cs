using System.Management.Automation;
using PermPS.Numerics;

namespace PermPS.Cmdlets;

/// <summary>
/// Adds our assertions to Pester, each as an operator of <c>Should</c> and as commands of its own. Only this command
/// needs Pester, so the module loads without it.
/// </summary>
[Cmdlet(VerbsLifecycle.Register, "PermanentAssertion")]
[OutputType(typeof(void))]
public sealed class RegisterPermanentAssertionCommand : EngineCmdlet
{
    private static readonly Assertion[] Assertions =
    [
        new("BePermanent", PermanentAssertion.Failure, TakesAllAtOnce: false),
        new("MeetRules", RulesAssertion.Failure, TakesAllAtOnce: true),
    ];

    protected override void EndProcessing() => Emit(null, Register);

    private static string Operator(Assertion assertion) =>
        $$"""
            param($ActualValue, $ExpectedValue, [switch] $Negate, [string] $Because, $CallerSessionState)
            $failure = {{assertion.Call}}(($ActualValue, $ExpectedValue), $Negate.IsPresent, $Because)
            [pscustomobject] @{ Succeeded = -not $failure; FailureMessage = $failure }
            """;

    /// <summary>
    /// The module does not export these, since every import would then warn of the verb. Where Pester has
    /// New-ShouldAssertion, that lets a test go on after a failure if it is set to.
    /// </summary>
    private static string Function(Assertion assertion, bool negate) =>
        $$"""
            function global:Should-{{(negate ? "Not" : "")}}{{assertion.Name}} {
                [CmdletBinding()]
                param(
                    [Parameter(Position = 1, ValueFromPipeline)] $Actual,
                    [Parameter(Position = 0, Mandatory)] $Expected,
                    [string] $Because
                )
                $piped = @($input)
                $results = $piped.Count ? ({{(assertion.TakesAllAtOnce ? ", " : "")}}$piped) : (, $Actual)
                foreach ($result in $results) {
                    $failure = {{assertion.Call}}(($result, $Expected), ${{negate}}, $Because)
                    if (-not $failure) { continue }
                    if (-not (Get-Command New-ShouldAssertion -ListImported -ErrorAction Ignore)) { throw $failure }
                    $assertion = New-ShouldAssertion -Caller $PSCmdlet -Actual $result -Buffer $piped -As None
                    $assertion.Fail($failure)
                }
            }
            """;

    private object? Register()
    {
        CommandInfo? addOperator = InvokeCommand.GetCommand("Add-ShouldOperator", CommandTypes.Function);
        if (addOperator is null)
        {
            throw new RefusalException(
                "Pester is not loaded. Import Pester 5 or 6 first, or call this from a BeforeAll block."
            );
        }

        foreach (Assertion assertion in Assertions)
        {
            const string Add = "& $args[0] -Name $args[1] -Test $args[2] -SupportsArrayInput:$args[3]";
            AppDomain.CurrentDomain.SetData(assertion.Slot, new Func<object?[], bool, string, string?>(assertion.Run));
            var script = ScriptBlock.Create(Operator(assertion));
            ScriptBlock test = MyInvocation.MyCommand.Module.NewBoundScriptBlock(script);
            InvokeCommand.InvokeScript(Add, addOperator, assertion.Name, test, assertion.TakesAllAtOnce);
            InvokeCommand.InvokeScript(Function(assertion, negate: false));
            InvokeCommand.InvokeScript(Function(assertion, negate: true));
        }

        return null;
    }

    /// <param name="Failure">
    /// From the actual value, the expected one and whether it is negated. Null if it holds.
    /// </param>
    /// <param name="TakesAllAtOnce">True when all that is piped in is one value, and not one for each check.</param>
    private sealed record Assertion(string Name, Func<object?, object?, bool, string?> Failure, bool TakesAllAtOnce)
    {
        /// <summary>Where the scripts find <see cref="Run"/>, which is not public.</summary>
        public string Slot => $"PermPS.Assertion.{Name}";

        public string Call => $"[AppDomain]::CurrentDomain.GetData('{Slot}').Invoke";

        /// <param name="values">The actual and the expected one. In an array a number keeps its text as typed.</param>
        public string? Run(object?[] values, bool negate, string because)
        {
            const string Lead = "because ";
            string? failure = Failure(values[0], values[1], negate);
            bool hasLead = because.StartsWith(Lead, StringComparison.OrdinalIgnoreCase);
            string reason = hasLead ? because[Lead.Length..] : because;
            return failure is null || reason == "" ? failure : $"{failure} Because {reason}";
        }
    }
}
