using CsCheck;

namespace QuantumShadow.Classical.Tests;

public class RotatingFrameTests
{
    private static readonly PruningOptions Unpruned = new() { Scheme = PruningScheme.Adaptive, Threshold = 0 };

    /// <summary>Detuned qubits that exchange excitations, and a spectator at a frequency of its own.</summary>
    private static PauliSum Qubits(double frequency) => Models.Xxz(Lattice.Chain(3), jz: 0.2, j: 0.3, hz: frequency)
        + PauliSum.Parse("0.1 Z1 + 0.2 X0 Y1 - 0.2 Y0 X1 + 0.15 Z2 Z3") + (1.3 * frequency * PauliString.Z(3));

    [Fact]
    public void Every_kind_of_curve_is_that_of_the_laboratory() => Gen.Select(
        Seeded.Hermitian(4, 3), Seeded.Hermitian(4, 2), Seeded.ProductLetters(4), Gen.Int[0, 5]).ForAll(
        sample =>
        {
            var (observable, other, letters, kind) = sample;
            var problem = new Problem
            {
                Hamiltonian = Qubits(4),
                Observable = observable + 0.3 + (kind == 1 ? System.Numerics.Complex.ImaginaryOne * other : 0),
                State = new ProductState(letters),
                Correlator = kind is 1 or 2 ? new TwoPointCorrelator(other, At: kind == 2 ? 0.7 : 0) : null,
                Dissipation = kind == 3
                    ? new() { Decay = 0.2, Dephasing = 0.1, Jumps = [PauliSum.Parse("0.3 X0 + 0.3i Y0 + 0.2 X3 + 0.2i Y3")] }
                    : null,
                Drives = kind == 4 ? [Drive.Cosine(PauliSum.Parse("0.3 Z0 + 0.2 X1 X2 + 0.2 Y1 Y2"), 2)] : [],
                Split = kind == 5,
                Times = TimeGrid.Uniform(2, 0.4),
                Pruning = Unpruned,
                Exact = true,
            };

            Assert.NotNull(RotatingFrame.Of(problem));
            Assert.InRange(Simulation.Run(problem).TrueError().Max(), 0, 1e-8);
        },
        count: 30);

    [Fact]
    public void A_transverse_profile_at_infinite_temperature_is_that_of_the_laboratory()
    {
        var result = Simulation.Run(new Problem
        {
            Hamiltonian = Qubits(4),
            Profile = Profile.OnSites(Lattice.Chain(4), site => PauliString.X(site)),
            State = new InfiniteTemperatureState(4),
            Correlator = new TwoPointCorrelator(PauliString.Y(1)),
            Times = TimeGrid.Uniform(2, 0.4),
            Pruning = Unpruned,
        });

        Assert.All(result.Curves, curve => Assert.InRange(curve.TrueError().Max(), 0, 1e-9));
    }

    [Theory]
    [InlineData("0.01 X0")]
    [InlineData("0.01 X0 X1")]
    public void A_field_that_does_not_commute_is_left_in(string term)
    {
        var hamiltonian = Models.Xxz(Lattice.Chain(3), 0.2, j: 0.3, hz: 4) + PauliSum.Parse(term);
        var problem = new Problem { Hamiltonian = hamiltonian, Observable = PauliString.Z(0) };

        Assert.Null(RotatingFrame.Of(problem));
    }

    [Fact]
    public void A_field_that_commutes_costs_nothing()
    {
        SimulationResult Run(double field) => Simulation.Run(new Problem
        {
            Hamiltonian = Models.Xxz(Lattice.Chain(40), jz: 0.002, j: 0.005, hz: field),
            Observable = PauliString.Z(20),
            State = ProductState.Neel(40),
            Times = TimeGrid.Uniform(100, 10),
            Pruning = new() { Scheme = PruningScheme.Auto },
        });

        var (bare, inLaboratory) = (Run(0), Run(5000));

        Assert.Equal(bare.Basis, inLaboratory.Basis);
        Close.Equal(bare.Shadow, inLaboratory.Shadow, 1e-9);
        Close.Equal(bare.Reference!.Values, inLaboratory.Reference!.Values, 1e-9);
    }
}
