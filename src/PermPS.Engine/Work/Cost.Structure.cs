namespace PermPS.Work;

internal static partial class Cost
{
    /// <summary>
    /// The cases "nested", "nearly full" and "planar". A modular rate is for one round: four primes at once.
    /// </summary>
    public static class Structure
    {
        /// <summary>What the quotes of the dense methods and a first route take, for each entry of a block.</summary>
        public const double AskingPerEntry = 1e-7;

        /// <summary>One factor of the product formula, and one for each pair of them as the digits grow.</summary>
        public const double NestedRow = 5e-8;
        public const double NestedRowPair = 1e-10;

        /// <summary>Drawing one pair, or finding the minor of one.</summary>
        public const double Pair = 5e-8;

        public const double ModularOperation = 2e-9;
        public const double ModularReciprocal = 6e-7;
        public const double JoinPerRoundSquared = 2e-7;

        /// <summary>Finding the state that a move of the rook sweep leads to.</summary>
        public const double RookMove = 4e-8;

        /// <summary>One term of a polynomial that is made anew.</summary>
        public const double RookTerm = 4e-9;

        /// <summary>Ordering a patch of zeros for its sweep.</summary>
        public const double PatchSetupPerZero = 1e-6;

        /// <summary>An update in an elimination that must search for its pivots, under one prime.</summary>
        public const double PivotedOperation = 3e-8;

        /// <summary>With twice a double's digits.</summary>
        public const double FloatingOperation = 8e-9;

        /// <summary>Embedding, signing and ordering a planar block, for each entry.</summary>
        public const double PlanarSetupPerEntry = 1e-6;
    }
}
