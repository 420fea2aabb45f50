using CsCheck;

namespace QuantumShadow.Classical.Tests;

/// <summary>Problems that several test classes share.</summary>
internal static class Problems
{
    /// <summary>The paper's chain: the central Z of a mixed-field Ising chain, from a domain wall.</summary>
    public static Problem Chain(int sites, double end = 6, double hz = 0.3) => new()
    {
        Hamiltonian = Models.Mfim(Lattice.Chain(sites), hz),
        Observable = PauliString.Z(sites / 2),
        State = ProductState.DomainWall(sites),
        Times = TimeGrid.Uniform(end, end / 30),
    };

    /// <summary>
    /// Complex Hamiltonians on three sites, with constants, in each kind of state and with each kind of correlator.
    /// </summary>
    public static Gen<Problem> Small { get; } = Gen.Select(
        Seeded.Hermitian(3, 8),
        Seeded.Hermitian(3, 2),
        Seeded.Hermitian(3, 2),
        DenseStates.Any(3),
        Gen.Int[0, 5],
        Gen.Int[0, 1],
        (hamiltonian, observable, other, state, kind, constant) => new Problem
        {
            Hamiltonian = hamiltonian,
            Observable = observable + (0.4 * constant),
            Sites = 3,
            State = kind < 4 ? state.State : null,
            Split = kind is 1 or 3,
            Correlator = kind switch
            {
                2 or 3 => new TwoPointCorrelator(other + 0.2, At: constant * (kind - 2.5)),
                4 or 5 => new OtocCorrelator(other, Beta: kind - 4),
                _ => null,
            },
            Times = [0, 0.05, 0.3, 1, 2.5],
        });

    public static PruningOptions Unpruned(PruningScheme scheme) => new()
    {
        Scheme = scheme,
        Threshold = scheme == PruningScheme.Krylov ? null : 0,
        KrylovThreshold = scheme is PruningScheme.Pauli or PruningScheme.Adaptive ? null : 0,
    };

    /// <summary>A run that must judge its error with no curve but its own bases', with the exact curve put beside it afterwards.</summary>
    public static SimulationResult RunUnaided(Problem problem)
    {
        var result = Simulation.Run(problem with { Exact = false });
        var exact = ExactSolver.Solve(problem, [problem.Observable], problem.Times, RunControl.Default)[0];
        return result with { Exact = exact[0], ExactImaginary = exact.ElementAtOrDefault(1) };
    }

    /// <summary>The distance from the exact curve at each time.</summary>
    public static double[] TrueError(this SimulationResult result) =>
    [
        .. result.Shadow.Select(
            (value, k) => double.Hypot(value - result.Exact![k], result.ShadowImaginary?[k] - result.ExactImaginary?[k] ?? 0)),
    ];
}
