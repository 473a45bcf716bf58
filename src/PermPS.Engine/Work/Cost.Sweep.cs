using PermPS.Kernels;

namespace PermPS.Work;

internal static partial class Cost
{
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
}
