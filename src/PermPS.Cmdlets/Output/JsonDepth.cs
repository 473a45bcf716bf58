using System.Collections;
using System.Management.Automation;
using System.Numerics;
using System.Reflection;
using PermPS.Results;

namespace PermPS.Cmdlets;

/// <summary>
/// Keeps a result whole in ConvertTo-Json, which by default stops two levels down, but takes ready JSON at any level.
/// It reads an object by reflection, while a script looks at the object's notes first. So a property that lies too
/// deep is hidden by one that gives the same as ready JSON, and a note gives scripts the real one.
/// </summary>
internal static class JsonDepth
{
    /// <summary>PowerShell 7.4, on .NET 8, takes a long integer for an object with parts.</summary>
    private static readonly bool WritesLongIntegers = Environment.Version.Major > 8;

    /// <summary>The parts of a block's wide or complex value lie three levels down.</summary>
    public static PermanentResult Fit(PermanentResult result)
    {
        static bool IsDeep(BlockResult block) =>
            block.Value is BigInteger ? !WritesLongIntegers : block.Value is not double;
        if (result.Blocks.Any(IsDeep))
        {
            result.Blocks = new ShownList<BlockResult>([
                .. result.Blocks.Select(block => IsDeep(block) ? new DeepBlock(block) : block),
            ]);
        }

        return result;
    }

    /// <summary>So do the blocks of a run's result, and the hole weights of its stages.</summary>
    public static SmcRun Fit(SmcRun run) => new DeepRun(run);

    private static void Note(object owner, string name, object value) =>
        PSObject.AsPSObject(owner).Properties.Add(new PSNoteProperty(name, value));

    private static object? Ready(object? value) =>
        value switch
        {
            null or IConvertible or BigInteger => value,
            IEnumerable items => items.Cast<object?>().Select(Ready).ToArray(),
            _ => Create("JObject", [ReadyProperties(value)]),
        };

    private static object[] ReadyProperties(object owner) =>
        Array.ConvertAll(owner.GetType().GetProperties(BindingFlags.Public | BindingFlags.Instance), property =>
            Create("JProperty", [property.Name, Ready(property.GetValue(owner))])
        );

    /// <summary>From PowerShell's own copy of Json.NET, since ConvertTo-Json knows no other.</summary>
    private static object Create(string type, object?[] arguments) =>
        Activator.CreateInstance(
            Type.GetType($"Newtonsoft.Json.Linq.{type}, Newtonsoft.Json", throwOnError: true)!,
            arguments
        )!;

    private sealed class DeepBlock : BlockResult
    {
        public DeepBlock(BlockResult block)
            : base(block) => Note(this, nameof(Value), block.Value);

        public new object? Value => base.Value is BigInteger digits ? $"{digits}" : Ready(base.Value);
    }

    /// <summary>Reflection passes over a property only for another of the same type, which these are.</summary>
    private class HiddenRun(SmcRun run) : SmcRun(run.Result, [.. run.Stages])
    {
        protected new PermanentResult Result => base.Result;

        protected new IReadOnlyList<SmcStage> Stages => base.Stages;
    }

    private sealed class DeepRun : HiddenRun
    {
        public DeepRun(SmcRun run)
            : base(run)
        {
            Note(this, nameof(Result), run.Result);
            Note(this, nameof(Stages), run.Stages);
        }

        public new object? Result => Ready(base.Result);

        public new object? Stages => Ready(base.Stages);
    }
}
