using System.Management.Automation;
using PermPS.Questions;

namespace PermPS.Cmdlets;

/// <summary>A command that looks into the assignments which a permanent counts.</summary>
public abstract class AssignmentCmdlet : SamplingCmdlet
{
    private protected AssignmentCmdlet() { }

    [Parameter]
    [ValidateSeconds]
    public double? TimeLimit { get; set; }

    private protected DistributionSource DistributionsOf(Matrix matrix) =>
        new(matrix, NextSeed(), TimeLimit, CreateSetup());
}
