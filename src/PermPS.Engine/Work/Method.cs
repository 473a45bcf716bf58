using PermPS.Reduce;

namespace PermPS.Work;

/// <summary>What a method can tell about a block.</summary>
[Flags]
internal enum Gives
{
    Value = 1,
    Probabilities = 2,
    Draws = 4,
    Everything = Value | Probabilities | Draws,
}

/// <summary>
/// The contract between the planner and a method. The planner learns all that it knows of a method from here.
/// A method is an <see cref="ExactMethod"/> or an <see cref="EstimatingMethod"/>, which differ in how they tell
/// their cost. It holds no state.
/// </summary>
internal abstract class Method
{
    /// <summary>What -Verbose calls it, and what its recipes carry into checkpoints. It must never change.</summary>
    public abstract string Name { get; }

    public abstract Gives Gives { get; }

    /// <summary>True for the names in the recipes that this method builds.</summary>
    public virtual bool AnswersTo(string storedName) => storedName == Name;

    /// <summary>True when the block is of the type that the method is written for.</summary>
    public abstract bool Takes(Block block);

    /// <summary>True when the method is valid for such a block, whatever it would cost.</summary>
    public bool Accepts(Block block) => Takes(block) && AcceptsEntries(block);

    /// <summary>
    /// The plan for a recipe that was made earlier, or on another host. It has the same units everywhere.
    /// </summary>
    public abstract BlockPlan Build(BlockTask task, Recipe recipe, IWorkContext context);

    /// <summary>True when the block's entries are of a kind that the method is valid for.</summary>
    protected abstract bool AcceptsEntries(Block block);
}
