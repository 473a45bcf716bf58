using PermPS.Kernels;

namespace PermPS.Work;

/// <summary>
/// The cost model: the seconds that one AVX2 core at 3 GHz takes for each counted operation. Forecasts are counts
/// times these rates and never read the clock, so a seed gives the same plan on every machine. A rate that changes
/// therefore changes seeded results.
/// </summary>
/// <remarks>
/// The Forecasts benchmark measures them. It times the work units of a case on one thread and divides by their
/// forecast. Each group names its cases. A rate is good while that ratio stays within about a factor of three.
/// </remarks>
internal static class Cost
{
    /// <summary>
    /// Work so short that looking for a cheaper way, such as a route through the rows, costs as much.
    /// </summary>
    public const double Trifle = 3e-4;

    /// <summary>
    /// Scaling a block and bounding it, for each entry. It only decides whether threads are worth waking.
    /// </summary>
    public const double PreparationPerEntry = 1e-6;

    /// <summary>The cases "Glynn". An operation is one column of one term.</summary>
    public static class Glynn
    {
        public const double Setup = 1e-5;
        public const double RealOperation = 1e-10;
        public const double ComplexOperation = 1.8e-10;

        /// <summary>This and the next three are paid under each modulus.</summary>
        public const double ModulusSetup = 3e-6;
        public const double ModularOperation = 6e-11;

        /// <summary>Reducing the product of a group of columns.</summary>
        public const double Reduction = 2.5e-10;

        /// <summary>Reducing one row of long integers, for each word that they have.</summary>
        public const double LongRowPerWord = 1e-8;

        public const double GradientSetup = 1e-4;
        public const double GradientOperation = 3.5e-10;
    }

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

    /// <summary>The cases "row by row". A move is one choice of a row, tried on one state, with its merging.</summary>
    public static class Lattice
    {
        /// <summary>With integers of up to 128 bits.</summary>
        public const double IntegerMove = 5e-9;
        public const double RealMove = 8e-9;
        public const double ComplexMove = 1.6e-8;
        public const double LongIntegerMove = 4e-8;
        public const double LongIntegerMovePerBit = 2e-11;

        /// <summary>With exact binary fractions, which grow with each row.</summary>
        public const double DyadicMove = 3e-7;
        public const double DyadicMovePerRow = 5e-9;

        /// <summary>Copying a state from its slice into its layer.</summary>
        public const double CopiedState = 1e-9;

        /// <summary>Making the layers, keeping them, and going back through them.</summary>
        public const double DistributionMove = 3e-8;

        /// <summary>
        /// Under rules a move finds its state by hashing, which adds these to the rate of its weight.
        /// </summary>
        public const double LookUp = 6e-9;
        public const double LookUpPerWord = 3e-9;

        /// <summary>Under rules, keeping a state's children and going back through them.</summary>
        public const double RuledDistributionMove = 1e-8;

        /// <summary>Entries that the search for a row order visits in a second.</summary>
        public const double SearchStepsPerSecond = 1e8;
    }

    /// <summary>The cases "AdaptiveSmc". A move is one row of one particle in a sweep.</summary>
    public static class Sweep
    {
        /// <summary>A move in byte lanes takes some such steps, and one more for each shuffle of its look-up.</summary>
        private const double VectorStep = 2e-11;
        private const int StepsBesideLookUp = 3;
        private const int ColumnsPerShuffle = 16;

        /// <summary>Where a column's number no longer fits a byte.</summary>
        private const double WideMove = 1e-9;

        /// <summary>One sweep of one particle over n rows.</summary>
        public static double Seconds(int n)
        {
            int shuffles = SweepKernel.StrideOf(n) / ColumnsPerShuffle;
            return n * (n > SweepKernel.ByteColumns ? WideMove : VectorStep * (StepsBesideLookUp + shuffles));
        }
    }

    /// <summary>The cases "Guided".</summary>
    public static class Guided
    {
        /// <summary>This and the next forecast a particle before any has run.</summary>
        public const double ParticlePerEntry = 5e-8;
        public const double ParticlePerRow = 1e-6;

        /// <summary>An entry that a batch has visited, in all its lanes.</summary>
        public const double Visit = 2e-9;

        /// <summary>Pair by pair, before any particle has run: for each entry and each unit of freshness.</summary>
        public const double FreshnessPerEntry = 2e-8;

        /// <summary>Pair by pair, after a run: an offer that was sent, and a pair that was picked.</summary>
        public const double Link = 1.1e-8;
        public const double Pair = 2.2e-7;
    }

    /// <summary>The cases "Rejection".</summary>
    public static class Rejection
    {
        /// <summary>An entry that a trial has visited.</summary>
        public const double Visit = 3e-9;

        /// <summary>An entry in one round of lowering the bound.</summary>
        public const double ScalingVisit = 8e-9;
    }

    /// <summary>The cases "Swarm". All are for one path.</summary>
    public static class Swarm
    {
        /// <summary>Asking a partner for its odds, and walking past its pair.</summary>
        public const double Pair = 3e-9;

        /// <summary>A node in the diagram of the line whose turn it is.</summary>
        public const double Node = 5e-10;
        public const double Turn = 2e-8;
    }

    /// <summary>The cases "FrontierSmc".</summary>
    public static class Frontier
    {
        /// <summary>One state of an island for each entry of the block, roughly, before there is a route.</summary>
        public const double StatePerEntry = 2e-8;

        /// <summary>The same for the route, the beliefs and the narrowest pilot together.</summary>
        public const double PilotPerEntry = 2e-5;

        /// <summary>
        /// Before a run, for each move of the route on one state. The second grows with the key's bits.
        /// </summary>
        public const double Move = 1.2e-8;
        public const double MovePerBit = 4e-11;

        /// <summary>After a run: a state read or written, for each word of its key.</summary>
        public const double StateWord = 1.5e-9;

        /// <summary>After a run: one operation of the lookahead on one state.</summary>
        public const double RankOperation = 1.8e-10;
        public const double Step = 3e-7;

        /// <summary>What a run takes however small it is.</summary>
        public const double Setup = 1e-3;
    }

    /// <summary>The case "Gurvits".</summary>
    public static class Gurvits
    {
        public const double TermPerEntry = 2e-9;
        public const double TermPerColumn = 2e-8;
    }

    /// <summary>The cases "JasraWang", "IdealSmc" and "Annealing". All are for one stage.</summary>
    public static class Published
    {
        /// <summary>One factor of a particle's weight. The plan counts a move as so many of these.</summary>
        public const double Operation = 1e-9;
        public const double HoleWeight = 5e-8;

        /// <summary>One column of one subset, in the table of the ideal weights.</summary>
        public const double IdealOperation = 2e-9;
    }
}
