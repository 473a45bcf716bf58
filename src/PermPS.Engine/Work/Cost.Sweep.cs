namespace PermPS.Work;

internal static partial class Cost
{
    /// <summary>The cases "AdaptiveSmc". A move is one row of one particle in a sweep.</summary>
    public static class Sweep
    {
        /// <summary>A move in byte lanes takes two steps, and one more for each 16 columns.</summary>
        public const double VectorStep = 2e-11;

        /// <summary>Where a column's number no longer fits a byte.</summary>
        public const double WideMove = 1e-9;
    }
}
