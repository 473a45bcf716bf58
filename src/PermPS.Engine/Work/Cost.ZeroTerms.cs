namespace PermPS.Work;

internal static partial class Cost
{
    /// <summary>The cases "ZeroTerms".</summary>
    public static class ZeroTerms
    {
        /// <summary>The layout, the fewest samples and the tables.</summary>
        public const double Setup = 1e-4;

        /// <summary>One column of one sample, in the search for the roots.</summary>
        public const double SampleColumn = 5e-9;

        /// <summary>A branch in the tree of the high rows, whether it ends in batches or is skipped.</summary>
        public const double Branch = 2e-8;

        /// <summary>Finding a column's offset and its sets for a batch.</summary>
        public const double BatchColumn = 3e-9;

        /// <summary>The sieve applies one column to both children of a node.</summary>
        public const double Visit = 3e-9;

        /// <summary>For a term that is not zero: each of its factors, and each pair of its limbs.</summary>
        public const double Factor = 8e-11;
        public const double LimbPair = 2e-10;
    }
}
