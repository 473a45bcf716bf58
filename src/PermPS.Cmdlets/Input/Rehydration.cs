using System.Management.Automation;
using System.Management.Automation.Runspaces;

namespace PermPS.Cmdlets;

/// <summary>Has PowerShell pass serialised matrices and results through <see cref="StoredObjectConverter"/>.</summary>
public sealed class Rehydration : IModuleAssemblyInitializer
{
    private const string UpdateTypeData =
        "Microsoft.PowerShell.Commands.UpdateTypeDataCommand, Microsoft.PowerShell.Commands.Utility";

    // A types file would be read before our assemblies are loaded, and calling Update-TypeData by name would import
    // its whole module.
    public void OnImport()
    {
        WarmUp.Start();
        TypeData[] types = [.. Mending(typeof(Matrix)), .. Mending(typeof(PermanentResult))];
        var update = new CmdletInfo("Update-TypeData", Type.GetType(UpdateTypeData, throwOnError: true));
        using var shell = PowerShell.Create(RunspaceMode.CurrentRunspace);
        shell
            .AddCommand(update)
            .AddParameter("TypeData", types)
            .AddParameter("Force")
            .AddParameter("WhatIf", false)
            .AddParameter("Confirm", false)
            .AddParameter("Verbose", false)
            .Invoke();
    }

    private static TypeData[] Mending(Type type) =>
        [
            new(type.FullName) { TypeConverter = typeof(StoredObjectConverter) },
            new($"Deserialized.{type.FullName}") { TargetTypeForDeserialization = type },
        ];
}
