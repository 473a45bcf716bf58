using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;
using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;
using PermPS.Run;

namespace PermPS.Tests;

/// <summary>
/// Counts the work between pulses without a clock, and without trusting what the loops report. In a copy of the engine,
/// every jump backwards and every call of a lambda counts a step. That copy runs with a copy of these tests.
/// </summary>
public static class LoopCounter
{
    // No field has an initializer, which every step would have to check for.
    private static long mostBetween;
    private static long stepsLeft;
    private static long sincePulse;
    private static string overruns;

    /// <summary>
    /// Runs a static method on one thread, as a command would, and stops it after so many steps in all.
    /// </summary>
    /// <returns>
    /// The stack at each place where the steps since the last pulse passed the most. Empty if they never did.
    /// </returns>
    public static string FindOverruns(Action<string> work, string argument, long most, long inAll)
    {
        lock (CountedEngine.Tests)
        {
            MethodInfo run = CountedEngine.Tests.Value.GetType(typeof(LoopCounter).FullName).GetMethod(nameof(Run));
            return (string)run.Invoke(null, [work.Method.MetadataToken, argument, most, inAll]);
        }
    }

    public static string Run(int methodToken, string argument, long most, long inAll)
    {
        var work = (MethodInfo)typeof(LoopCounter).Module.ResolveMethod(methodToken);
        (mostBetween, stepsLeft, sincePulse, overruns) = (most, inAll, 0, "");
        using var watched = new WorkContext(new RunSetup()).Watch();
        try
        {
            work.CreateDelegate<Action<string>>()(argument);
        }
        catch (OperationCanceledException) when (stepsLeft < 0)
        {
            // It has run for long enough.
        }

        return overruns;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Step()
    {
        if (++sincePulse == mostBetween)
        {
            NoteOverrun();
        }
    }

    public static void Pulsed()
    {
        stepsLeft -= sincePulse;
        sincePulse = 0;
        if (stepsLeft < 0)
        {
            throw new OperationCanceledException();
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void NoteOverrun()
    {
        IEnumerable<string> inEngine = Environment
            .StackTrace.Split('\n')
            .Where(frame => frame.Contains("at PermPS.") && !frame.Contains("at PermPS.Tests."));
        overruns += $"Too long without a pulse:\n{string.Join('\n', inEngine)}\n\n";
    }

    private sealed class CountedEngine : AssemblyLoadContext
    {
        public static readonly Lazy<Assembly> Tests = new(() =>
            new CountedEngine().LoadFromAssemblyPath(typeof(LoopCounter).Assembly.Location)
        );

        protected override Assembly Load(AssemblyName assemblyName)
        {
            Assembly engine = typeof(Matrix).Assembly;
            if (assemblyName.Name != engine.GetName().Name)
            {
                return null;
            }

            using var module = ModuleDefinition.ReadModule(engine.Location);
            MethodReference step = module.ImportReference(typeof(LoopCounter).GetMethod(nameof(Step)));
            foreach (MethodDefinition method in module.GetTypes().SelectMany(type => type.Methods))
            {
                CountSteps(method, step);
            }

            MethodDefinition pulse = module
                .GetType(typeof(WorkContext).FullName)
                .Methods.Single(method => method.Name == nameof(WorkContext.Pulse));
            CallBefore(
                pulse,
                pulse.Body.Instructions[0],
                module.ImportReference(typeof(LoopCounter).GetMethod(nameof(Pulsed)))
            );

            using var bytes = new MemoryStream();
            module.Write(bytes);
            bytes.Position = 0;
            return LoadFromStream(bytes);
        }

        private static void CountSteps(MethodDefinition method, MethodReference step)
        {
            if (!method.HasBody)
            {
                return;
            }

            List<Instruction> places =
            [
                .. method.Body.Instructions.Where(jump => jump.Operand is Instruction to && to.Offset <= jump.Offset),
            ];
            bool isLambda = method.Name.Contains(">b__", StringComparison.Ordinal);
            places.AddRange(isLambda ? [method.Body.Instructions[0]] : []);
            method.Body.SimplifyMacros();
            places.ForEach(place => CallBefore(method, place, step));
        }

        /// <summary>The call takes the instruction's place, so that jumps to it make the call too.</summary>
        private static void CallBefore(MethodDefinition method, Instruction place, MethodReference callee)
        {
            var moved = Instruction.Create(OpCodes.Nop);
            (moved.OpCode, moved.Operand) = (place.OpCode, place.Operand);
            (place.OpCode, place.Operand) = (OpCodes.Call, callee);
            method.Body.GetILProcessor().InsertAfter(place, moved);
        }
    }
}
