namespace PermPS;

/// <summary>One annealed run: its result, and a row for each stage.</summary>
public class SmcRun
{
    internal SmcRun(PermanentResult result, SmcStage[] stages) => (Result, Stages) = (result, stages);

    public PermanentResult Result { get; }

    public IReadOnlyList<SmcStage> Stages { get; }

    public override string ToString() => $"{Result}, {Stages.Count} stages";
}
