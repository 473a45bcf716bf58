using System.Runtime.ExceptionServices;
using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Plan;

/// <summary>
/// Short pilots of the estimating methods on one block, to find which needs the least time for a given error.
/// They draw from streams of their own, and stay out of the estimate.
/// </summary>
internal static class Contest
{
    /// <summary>The methods that have a pilot, accept the block and give what is wanted.</summary>
    public static EstimatingMethod[] Contenders(Block block, Gives wanted) =>
        Array.FindAll(MethodList.Estimating, method =>
            method.Round != PilotRound.None && method.Gives.HasFlag(wanted) && method.Accepts(block)
        );

    /// <param name="variance">The relative variance that the block should reach.</param>
    /// <param name="horizon">The seconds that the block may take.</param>
    /// <returns>The contenders, best first. One that lacks memory drops out, unless that leaves none.</returns>
    public static List<IContender> Run(
        BlockTask task,
        EstimatingMethod[] methods,
        double variance,
        double horizon,
        IWorkContext context
    )
    {
        context.Begin("Running pilots");
        var standings = new Standings(task.Key, variance, horizon, isOpen: methods.Length > 1);
        ExceptionDispatchInfo? shortage = null;
        RunRound(PilotRound.First);
        if (standings is { IsOpen: true, Leader: { IsSettled: false } leader })
        {
            IContender? resumed = MemoryBudget.IfItFits(() => leader.Resume(standings, context));
            standings.Contenders[standings.Contenders.IndexOf(leader)] = resumed ?? leader;
        }

        RunRound(PilotRound.Last);
        if (standings.Contenders.Count == 0)
        {
            shortage?.Throw();
        }

        return [.. standings.Contenders.OrderBy(contender => contender.Inefficiency)];

        void RunRound(PilotRound round)
        {
            foreach (EstimatingMethod method in methods.Where(method => method.Round == round))
            {
                try
                {
                    if (method.Enter(task, standings, context) is { } contender)
                    {
                        standings.Contenders.Add(contender);
                    }
                }
                catch (Exception error) when (MemoryBudget.IsShortage(error))
                {
                    shortage ??= ExceptionDispatchInfo.Capture(error);
                }
            }
        }
    }
}
