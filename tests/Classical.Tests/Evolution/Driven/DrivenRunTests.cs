namespace QuantumShadow.Classical.Tests;

public class DrivenRunTests
{
    private static readonly PruningOptions Auto = new() { Scheme = PruningScheme.Auto };

    /// <summary>With no unpruned curve to lean on, its own estimate alone must find the basis.</summary>
    private static SimulationResult Search(Problem problem, double tolerance, PruningOptions? pruning = null) =>
        Simulation.Run(problem with { Pruning = pruning ?? Auto, Tolerance = tolerance, Exact = false, Reference = false });

    private static PauliSum Field(int sites, Pauli letter, Func<int, double> size) =>
        new(Enumerable.Range(0, sites).Select(site => new PauliTerm(size(site), new PauliString((site, letter)))));

    [Fact]
    public void Every_unpruned_basis_follows_the_master_equation() => DenseLindblad.Any.ForAll(
        sample =>
        {
            var truth = sample.Curve();
            PruningOptions[] unpruned =
            [
                new() { Threshold = 0 },
                new() { MaxLayers = 100, Edge = BasisEdge.Absorbing },
                new() { Scheme = PruningScheme.Adaptive, Threshold = 0 },
            ];
            foreach (var pruning in unpruned)
            {
                var result = Simulation.Run(sample.Problem with { Pruning = pruning });
                Close.Equal(truth.Select(value => value.Real), result.Shadow, 1e-7);
                Close.Equal(truth.Select(value => value.Imaginary), result.ShadowImaginary ?? new double[truth.Length], 1e-7);
                Assert.InRange(result.TrueError().Max(), 0, 1e-8);
            }
        },
        count: 12);

    [Fact]
    public void A_lone_spin_relaxes_by_Blochs_equations_on_a_lattice_of_any_size()
    {
        const int Sites = 10_000;
        var result = Search(
            new Problem
            {
                Hamiltonian = Field(Sites, Pauli.Z, _ => 1.5),
                Dissipation = new() { Dephasing = 0.1, Depolarizing = 0.05, Decay = 0.4 },
                Observable = PauliString.X(7) + PauliString.Z(7),
                State = ProductState.Plus(Sites),
                Times = TimeGrid.Uniform(3, 0.5),
            },
            1e-9);

        double Bloch(double t) => (Math.Exp(-0.6 * t) * Math.Cos(3 * t)) + (0.4 / 0.6 * (1 - Math.Exp(-0.6 * t)));
        Close.Equal(result.Times.Select(Bloch), result.Shadow, 1e-9);
    }

    [Fact]
    public void A_fast_resonant_drive_gives_Rabis_oscillation_and_its_steps_are_in_the_estimate()
    {
        var (x, y, z) = (PauliString.X(0), PauliString.Y(0), PauliString.Z(0));
        var result = Search(
            new Problem
            {
                Hamiltonian = 100 * z,
                Drives = [Drive.Cosine(x, 200, 0.3), Drive.Cosine(y, 200, 0.3, -Math.PI / 2)],
                Observable = z,
                Times = TimeGrid.Uniform(10, 0.7),
            },
            1e-8);

        Assert.InRange(result.Error.Estimate![^1], double.Epsilon, 1e-8);
        Close.Equal(result.Times.Select(time => Math.Cos(0.6 * time)), result.Shadow, result.Error.Estimate[^1]);
    }

    [Fact]
    public void A_drive_that_cancels_H_at_first_does_not_end_the_series_early()
    {
        var problem = new Problem
        {
            Hamiltonian = PauliString.X(0),
            Drives = [Drive.Cosine(PauliString.X(0), 1, -1)],
            Observable = PauliString.Z(0),
            Times = [0, 1, 2],
            Pruning = new() { Threshold = 0 },
        };

        Close.Equal(problem.Times.Select(t => Math.Cos(2 * (t - Math.Sin(t)))), Simulation.Run(problem).Shadow, 1e-10);
    }

    [Fact]
    public void A_ramp_on_a_long_chain_agrees_with_free_fermions()
    {
        var ramp = FreeFermionRamp.Problem(sites: 200, end: 5);

        Close.Equal(FreeFermionRamp.Curve(ramp), Search(ramp, 1e-4).Shadow, 1e-4);
    }

    [Theory]
    [InlineData(1, 12)]
    [InlineData(-1, 6)]
    public void A_symmetry_keeps_the_drives_and_the_decay(double sign, int order)
    {
        // The second drive has the size of H's own field, and with a sign of -1 it tells even sites from odd ones.
        var problem = new Problem
        {
            Hamiltonian = Models.Mfim(new Lattice([6], periodic: true), hz: 0.5),
            Drives = [Drive.Cosine(Field(6, Pauli.Y, site => site % 2 == 0 ? 0.5 : 0.5 * sign), 2)],
            Dissipation = new() { Decay = 0.3 },
            Observable = Field(6, Pauli.Z, _ => 1),
            State = new ProductState("01+r10"),
            Times = [0, 0.4, 0.8],
            Pruning = new() { Scheme = PruningScheme.Adaptive, Threshold = 0 },
        };

        var result = Simulation.Run(problem);

        Assert.Equal(order, result.Basis.Symmetry);
        Assert.InRange(result.TrueError().Max(), 0, 1e-8);
    }

    [Fact]
    public void Noise_makes_a_problem_cheaper()
    {
        var chain = Problems.Chain(40, end: 2, hz: 1);
        var adaptive = new PruningOptions { Scheme = PruningScheme.Adaptive, Threshold = 1e-2 };

        var closed = Simulation.Prune(chain with { Pruning = adaptive });
        var noisy = Simulation.Prune(chain with { Pruning = adaptive, Dissipation = new() { Depolarizing = 0.1 } });

        Assert.InRange(noisy.Basis.Strings, 10, closed.Basis.Strings / 3);
    }

    [Theory]
    [InlineData("drive")]
    [InlineData("decay")]
    public void A_curve_that_H_alone_would_leave_flat_still_moves(string cause)
    {
        var problem = new Problem
        {
            Hamiltonian = Models.Xxz(Lattice.Chain(6), jz: 0.5),
            Drives = cause == "drive" ? [Drive.Ramp(0.02 * PauliString.X(1), (1, 0), (2, 20))] : [],
            Dissipation = cause == "decay" ? new() { Decay = 0.01 } : null,
            Observable = (PauliSum)PauliString.Z(3) * PauliString.Z(4),
            State = new ProductState("111111"),
            Times = [0, 3],
        };

        Close.Equal(Simulation.Reference(problem).Values, Search(problem, 1e-3).Shadow, 1e-3);
    }

    [Fact]
    public void A_dark_state_is_known_to_stay_at_once()
    {
        var problem = new Problem
        {
            Hamiltonian = Models.Xxz(Lattice.Chain(50), jz: 0.5),
            Dissipation = new() { Dephasing = 0.1, Decay = 0.2 },
            Observable = PauliString.Z(25),
            Times = [0, 2],
        };

        var result = Search(problem, 1e-3);

        Close.Equal([1, 1], result.Shadow, 1e-3);
        Assert.Null(result.LimitReached);
    }

    [Fact]
    public void Many_correlators_of_operators_that_are_not_Hermitian_follow_the_exact_solver()
    {
        var result = Simulation.Run(new Problem
        {
            Hamiltonian = Models.Xxz(Lattice.Chain(3), jz: 0.5),
            Drives = [Drive.Cosine(Field(3, Pauli.Y, site => 1 + site), 2)],
            Dissipation = new() { Decay = 0.4 },
            Each = [PauliSum.Parse("X0 + 1i Y0"), PauliSum.Parse("Z1 + 2")],
            Correlator = new TwoPointCorrelator(PauliSum.Parse("X1 - 1i Y1 + 0.5")),
            State = new ProductState("+r1"),
            Times = [0, 0.5, 1],
            Pruning = new() { Threshold = 0 },
        });

        Assert.Equal(2, result.Curves.Count);
        Assert.All(result.Curves, curve => Assert.InRange(curve.TrueError().Max(), 0, 1e-8));
    }

    [Fact]
    public void A_constant_drive_is_a_term_of_H()
    {
        var chain = Problems.Chain(30, end: 2) with { Pruning = new() { Threshold = 0.01 } };
        var field = Field(30, Pauli.Z, _ => 1);

        var driven = chain with { Hamiltonian = chain.Hamiltonian - (0.3 * field), Drives = [Drive.Ramp(field, (0, 0.3))] };

        Close.Equal(Simulation.Run(chain).Shadow, Simulation.Run(driven).Shadow, 1e-12);
    }

    [Fact]
    public void The_system_of_a_result_follows_its_drives_from_another_state()
    {
        var ramp = FreeFermionRamp.Problem(sites: 4, end: 2) with { Pruning = new() { Threshold = 0 } };
        var other = new ProductState("0110");

        var curve = Simulation.Prune(ramp).Largest.Expectation(other, ramp.Times);

        Close.Equal(Simulation.Reference(ramp with { State = other }).Values, curve, 1e-8);
    }
}
