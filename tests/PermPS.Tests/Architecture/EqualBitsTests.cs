using System.Text.RegularExpressions;
using ArchUnitNET.Domain.Extensions;
using ArchUnitNET.Loader;

namespace PermPS.Tests;

public partial class EqualBitsTests
{
    /// <summary>
    /// These only show numbers, or evaluate a theorem. The list is exact, so the search is seen to work.
    /// </summary>
    private static readonly string[] Showing = ["MainTheorem", "WideNumber", "Wording"];

    [Fact]
    public void Nothing_that_steers_a_run_calls_a_function_that_differs_between_systems()
    {
        IEnumerable<string> callers = new ArchLoader()
            .LoadAssembly(typeof(Matrix).Assembly)
            .Build()
            .Types.Where(type => type.FullName.StartsWith("PermPS.", StringComparison.Ordinal))
            .Where(type => !type.FullName.StartsWith("PermPS.Report.", StringComparison.Ordinal))
            .Where(type => type.GetCalledMethods().Any(method => SystemFunction().IsMatch(method.FullName)))
            .Select(type => type.FullName.Split('+', '`')[0].Split('.')[^1]);
        Assert.Equal(Showing, callers.Distinct().Order());
    }

    [GeneratedRegex(
        @"System\.(MathF?|Double|Single|Numerics\.BigInteger)::(Exp|Log|Sin|Cos|Tan|Atan|Cbrt)"
            + @"|System\.(MathF?|Double)::Pow|MathNet\.Numerics\.(Distributions|SpecialFunctions)"
    )]
    private static partial Regex SystemFunction();
}
