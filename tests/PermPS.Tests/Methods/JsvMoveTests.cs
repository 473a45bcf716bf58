using PermPS.Kernels;
using PermPS.Methods.Published;

namespace PermPS.Tests;

public class JsvMoveTests
{
    /// <summary>
    /// Finds each transition's probability from the real kernel, by bisecting on the uniform that decides it.
    /// </summary>
    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void The_move_is_in_detailed_balance(int n)
    {
        (double[] activities, double[] holeWeights) = Tables(n);
        var kernel = new JsvKernel(n);
        byte[][] states =
        [
            .. Truth
                .Permutations(n)
                .SelectMany(columns => Enumerable.Range(0, n + 1).Select(hole => Particle(columns, hole))),
        ];
        var flow = new Dictionary<(string From, string To), double>();
        foreach (
            (byte[] state, int vertex) in states.SelectMany(state =>
                Enumerable.Range(0, 2 * n).Select(vertex => (state, vertex))
            )
        )
        {
            byte[] Moved(double chance)
            {
                byte[] copy = [.. state];
                kernel.Move(copy, activities, holeWeights, [(vertex + chance) / (2 * n)]);
                return copy;
            }

            double accepted = 1e-12;
            for (double step = 0.5; step > 1e-11; step /= 2)
            {
                accepted += Moved(accepted + step).SequenceEqual(state) ? 0 : step;
            }

            (string, string) edge = (string.Concat(state), string.Concat(Moved(1e-12)));
            flow[edge] = flow.GetValueOrDefault(edge) + Target(state, n, activities, holeWeights) * accepted;
        }

        Assert.Equal(
            states.Select(state => string.Concat(state)).Order(),
            flow.Keys.Select(edge => edge.To).Distinct().Order()
        );
        Assert.All(flow, edge => Assert.Equal(edge.Value, flow[(edge.Key.To, edge.Key.From)], 1e-8));
    }

    [Fact]
    public void Every_size_accepts_by_the_ratio_of_its_targets()
    {
        for (int n = 2; n <= 66; n++)
        {
            (double[] activities, double[] holeWeights) = Tables(n);
            var kernel = new JsvKernel(n);
            var random = new Random(n);
            byte[] state = Particle([.. Enumerable.Range(0, n)], n);
            for (int move = 0; move < 100; move++)
            {
                (int vertex, double chance) = (random.Next(2 * n), random.NextDouble());
                byte[] proposed = [.. state],
                    before = [.. state];
                kernel.Move(proposed, activities, holeWeights, [(vertex + 1e-9) / (2 * n)]);
                kernel.Move(state, activities, holeWeights, [(vertex + chance) / (2 * n)]);
                Assert.Equal(
                    chance < Target(proposed, n, activities, holeWeights) / Target(before, n, activities, holeWeights)
                        ? proposed
                        : before,
                    state
                );
                Assert.Equal(Particle([.. state[..n].Select(column => (int)column)], state[2 * n]), state);
            }

            double[] product = [0];
            kernel.Product(state, activities, product);
            Assert.Equal(
                Enumerable.Range(0, n).Aggregate(1.0, (all, i) => all * activities[i * n + state[i]]),
                product[0]
            );
        }
    }

    [Fact]
    public void The_ideal_weights_are_the_permanent_over_its_minors()
    {
        const int N = 5;
        double[] activities = Tables(N).Activities,
            ideal = IdealWeights.Of(activities, N);
        double whole = Truth.Permanent(Make.Array(N, N, (i, j) => activities[i * N + j]));
        Assert.All(Enumerable.Range(0, N * N), hole =>
            Assert.Equal(
                whole
                    / Truth.Permanent(
                        Make.Array(N - 1, N - 1, (i, j) =>
                            activities[(i < hole / N ? i : i + 1) * N + (j < hole % N ? j : j + 1)]
                        )
                    ),
                ideal[hole],
                1e-12
            )
        );
    }

    private static (double[] Activities, double[] HoleWeights) Tables(int n)
    {
        var random = new Random(n);
        double[] Table() => [.. Enumerable.Range(0, n * n).Select(_ => 0.2 + 1.5 * random.NextDouble())];
        return (Table(), Table());
    }

    private static byte[] Particle(int[] columns, int hole) =>
        [
            .. columns
                .Concat(Enumerable.Range(0, columns.Length).Select(j => Array.IndexOf(columns, j)))
                .Append(hole)
                .Select(number => (byte)number),
        ];

    private static double Target(byte[] state, int n, double[] activities, double[] holeWeights) =>
        Enumerable
            .Range(0, n)
            .Aggregate(1.0, (product, i) => product * (i == state[2 * n] ? holeWeights : activities)[i * n + state[i]]);
}
