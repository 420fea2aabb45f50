using CsCheck;

namespace QuantumShadow.Classical.Tests;

public class ExactSolverTests
{
    private static readonly double[] Times = [0, 0.1, 0.2, 0.5, 0.7, -0.4, 1, 1.5, 2, 4, 4];

    [Theory]
    [InlineData(1, 20)]
    [InlineData(3, 15)]
    [InlineData(6, 2)]
    public void Curves_and_two_point_functions_match_dense_matrices(int sites, int cases) =>
        Gen.Select(Seeded.Hermitian(sites, 10), Seeded.Hermitian(sites, 3), Seeded.Hermitian(sites, 2), DenseStates.Any(sites))
            .ForAll(drawn =>
            {
                var (h, a, b, (state, density)) = drawn;
                var times = sites < 6 ? Times : [0.7];
                var expected = DenseStates.TwoPoint(h, a, new(b, 0.6), density, times);
                var found = ExactSolver.TwoPoint(h, a, new(b, 0.6), state, times);

                Close.Equal(expected.Select(z => z.Real), found.Select(z => z.Real), 1e-11);
                Close.Equal(expected.Select(z => z.Imaginary), found.Select(z => z.Imaginary), 1e-11);
                Close.Equal(
                    DenseStates.TwoPoint(h, a, new(1), density, times).Select(z => z.Real),
                    ExactSolver.Expectation(h, a, state, times),
                    1e-11);
            }, cases);

    [Fact]
    public void The_otoc_of_a_complex_Hamiltonian_matches_dense_matrices() =>
        Gen.Select(Seeded.Hermitian(3, 10), Seeded.Hermitian(3, 3), Seeded.Hermitian(3, 2), Gen.Int[0, 3]).ForAll(
            drawn =>
            {
                var (h, v, w, beta) = drawn;
                Close.Equal(DenseStates.Otoc(h, v, new(w, beta), 3, Times), ExactSolver.Otoc(h, v, new(w, beta), Times), 1e-11);
            },
            20);

    [Fact]
    public void A_large_Ising_ring_precesses_by_the_closed_form_on_any_number_of_threads()
    {
        var ring = Lattice.Chain(17, periodic: true);
        var h = Models.Mfim(ring, hz: 0, hx: 0.4) + (1e-30 * PauliString.Y(16));
        double[] Curve(int threads) =>
            ExactSolver.Expectation(h, PauliString.Z(16), ProductState.Zeros(17), [0.3, 0.9], new() { Threads = threads });

        Close.Equal(new[] { 0.3, 0.9 }.Select(t => Math.Cos(0.8 * t) * Math.Pow(Math.Cos(2 * t), 2)), Curve(1), 1e-12);
        Assert.Equal(Curve(1), Curve(3));
    }

    [Fact]
    public void A_long_time_loses_little_precision() => Close.Equal(
        [Math.Sin(2 * 25_000.0)],
        ExactSolver.Expectation(PauliString.Z(0), PauliString.Y(0), ProductState.Plus(1), [25_000]),
        1e-9);

    [Fact]
    public void Size_and_memory_are_checked_before_any_work()
    {
        static double[] Solve(int sites, RunControl control) =>
            ExactSolver.Expectation(PauliString.X(0), PauliString.Z(0), ProductState.Zeros(sites), [1], control);

        Assert.Contains("26", Assert.Throws<LimitExceededException>(() => Solve(27, RunControl.Default)).Message);
        Assert.Contains(
            "memory", Assert.Throws<LimitExceededException>(() => Solve(26, new() { MemoryLimit = 1 << 30 })).Message);
    }
}
