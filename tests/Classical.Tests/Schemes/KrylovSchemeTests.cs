using CsCheck;

namespace QuantumShadow.Classical.Tests;

public class KrylovSchemeTests
{
    private static readonly PruningOptions Krylov = new() { Scheme = PruningScheme.Krylov, KrylovThreshold = 1e-12 };

    // From the tests of PauliStrings.jl (Nicolas Loizeau, MIT licence).
    [Fact]
    public void The_XX_ring_has_its_published_Lanczos_coefficients()
    {
        var sites = Enumerable.Range(0, 10).ToArray();
        var ring = PauliSum.Parse(string.Join(" + ", sites.Select(i => $"X{i} X{(i + 1) % 10} + Z{i} Z{(i + 1) % 10}")));
        var system = ShadowSystem.Build(
            ring, PauliSum.Parse(string.Join(" + ", sites.Select(i => $"X{i}"))), Krylov with { MaxDimension = 11 });
        Close.Equal([.. Enumerable.Range(1, 8).Select(n => Math.Sqrt(8 * n)), 8.4875015706453, 8.9571175089152], system.Lanczos!, 1e-9);
    }

    [Fact]
    public void The_headline_chain_needs_seven_qubits()
    {
        var options = Krylov with { Scheme = PruningScheme.Hybrid, Threshold = 0.027 };
        var system = ShadowSystem.Build(Models.Mfim(Lattice.Chain(100), hz: 0.3), PauliString.Z(50), options);

        Assert.Equal((683, 4112, 7), (system.Basis.Count, system.Basis.NonZeros, system.Qubits));
        Assert.InRange(system.Dimension, 68, 72);
        Assert.Equal(-0.49184, system.Expectation(ProductState.DomainWall(100), [6])[0], 1e-5);
    }

    [Theory]
    [InlineData(PruningScheme.Krylov, false)]
    [InlineData(PruningScheme.Krylov, true)]
    [InlineData(PruningScheme.Hybrid, false)]
    [InlineData(PruningScheme.Hybrid, true)]
    public void The_whole_chain_evolves_as_the_dense_operator(PruningScheme scheme, bool real) =>
        Gen.Select(Seeded.Hermitian(3, 8), Seeded.Hermitian(3, 2), Seeded.ProductLetters(3)).ForAll(
            drawn =>
            {
                var (hamiltonian, observable, letters) = drawn;
                hamiltonian = new PauliSum(hamiltonian.Terms.Where(term => !real || Factor.Parity(term.Operator.Packed) == 0));
                double[] times = [0, 0.7, 3];
                var system = ShadowSystem.Build(hamiltonian, observable, new() { Scheme = scheme, Qubits = 10 });
                Close.Equal(
                    Dense.Curve(hamiltonian, observable, letters, times), system.Expectation(new ProductState(letters), times), 1e-10);
            },
            count: 40);

    // Short vectors are orthogonalised at every step, and long ones when the forecast says so.
    [Theory]
    [InlineData(5)]
    [InlineData(7)]
    public void The_vectors_are_orthonormal_and_projection_undoes_combination(int sites)
    {
        var options = new PruningOptions { Scheme = PruningScheme.Krylov, MaxDimension = 300 };
        var system = ShadowSystem.Build(Models.Mfim(Lattice.Chain(sites), hz: 0.3), PauliString.Z(3), options);
        for (var m = 0; m < system.Dimension; m++)
        {
            var unit = new double[system.Dimension];
            unit[m] = 1;
            Close.Equal(unit, system.Pruned.FromStrings(SparseVector.Of(system.Pruned.ToStrings(unit))).ToDense(unit.Length), 1e-11);
        }
    }

    [Fact]
    public void The_units_of_energy_change_nothing_but_the_coefficients()
    {
        var chain = Models.Mfim(Lattice.Chain(5), hz: 0.3);
        var plain = ShadowSystem.Build(chain, PauliString.Z(2), Krylov with { KrylovThreshold = 1e-5 });
        var tiny = ShadowSystem.Build(1e-20 * chain, PauliString.Z(2), Krylov with { KrylovThreshold = 1e-5 });
        Close.Equal(plain.Lanczos!, tiny.Lanczos!.Select(link => link * 1e20), 1e-8);
    }

    [Theory]
    [InlineData(PruningScheme.Krylov, 0.1, null, "pruning.threshold")]
    [InlineData(PruningScheme.Pauli, 0.1, 0.1, "pruning.krylov_threshold")]
    [InlineData(PruningScheme.Hybrid, 0.1, null, "pruning.krylov_threshold")]
    [InlineData(PruningScheme.Pauli, 1.5, null, "pruning.threshold")]
    [InlineData(PruningScheme.Pauli, double.NaN, null, "pruning.threshold")]
    public void A_threshold_that_is_unused_missing_or_out_of_range_is_refused(
        PruningScheme scheme, double pauli, double? krylov, string key)
    {
        var options = new PruningOptions { Scheme = scheme, Threshold = pauli, KrylovThreshold = krylov };
        Assert.Equal(
            key, Assert.Throws<InvalidProblemException>(() => ShadowSystem.Build(PauliString.X(0), PauliString.Z(0), options)).Key);
    }
}
