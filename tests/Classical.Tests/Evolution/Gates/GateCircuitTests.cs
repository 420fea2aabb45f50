using CsCheck;

namespace QuantumShadow.Classical.Tests;

public class GateCircuitTests
{
    private static readonly PruningOptions Auto = new() { Scheme = PruningScheme.Auto };

    /// <summary>In each period, exp(-iθX/2) on every site, and then exp(iφZZ/2) on every bond.</summary>
    private static Problem KickedIsing(int sites, double theta, double phi, int periods)
    {
        var kicks = Enumerable.Range(0, sites).Select(site => new PauliTerm(theta, PauliString.X(site)));
        var bonds = Enumerable.Range(1, sites - 1).Select(site => new PauliTerm(-phi, new((site - 1, Pauli.Z), (site, Pauli.Z))));
        return new Problem
        {
            Hamiltonian = PauliSum.Zero,
            Drives = [Drive.Pulse(new(kicks), 1, 0, 0.5), Drive.Pulse(new(bonds), 1, 0.5, 1)],
            Observable = PauliString.Z(sites / 2),
            Times = TimeGrid.Uniform(periods, 1),
            Pruning = Auto,
            Exact = false,
            Reference = false,
        };
    }

    [Fact]
    public void Random_rotations_agree_with_the_state_vector_at_any_time() => Gen.Select(
        Seeded.Hermitian(4, 1).Array[3], Seeded.Hermitian(4, 3), Seeded.ProductLetters(4), Gen.Bool).ForAll(
        sample =>
        {
            var (axes, observable, letters, isPeriodic) = sample;
            var last = isPeriodic ? Drive.Pulse(4 * axes[2], 0.3, 0.2, 0.3) : Drive.Pulse(4 * axes[2], 0.6, 0.2, 0.3);
            var result = Simulation.Run(new Problem
            {
                Hamiltonian = 2,
                Drives = [Drive.Pulse(9 * axes[0], 0.3, 0, 0.1), Drive.Pulse(7 * axes[1], 0.3, 0.1, 0.2), last],
                Observable = observable + 0.5,
                State = new ProductState(letters),
                Correlator = isPeriodic ? new TwoPointCorrelator(axes[0] + axes[1]) : null,
                Times = TimeGrid.Uniform(1.3, 0.15),
                Pruning = new() { Scheme = PruningScheme.Adaptive, Threshold = 0 },
            });

            Assert.Empty(result.Systems);
            Assert.InRange(result.TrueError().Max(), 0, 1e-8);
        },
        count: 30);

    [Fact]
    public void Clifford_angles_cost_no_growth_however_far_the_string_spreads()
    {
        // This circuit carries each operator to the mirror site in as many periods as there are sites.
        const int Sites = 71;
        var problem = KickedIsing(Sites, Math.PI / 2, Math.PI / 2, 2 * Sites) with { Tolerance = 1e-9 };

        var result = Simulation.Run(problem);

        Assert.Equal(1, result.Basis.Strings);
        Assert.Equal(0, result.Shadow[30], 1e-9);
        Assert.Equal(1, Math.Abs(result.Shadow[^1]), 1e-9);
    }

    [Theory]
    [InlineData(0.3, Math.PI / 2, 8)]
    [InlineData(1.2, Math.PI / 2, 6)]
    [InlineData(0.7, 0.5, 6)]
    [InlineData(0.004, 0, 100)]
    public void The_search_meets_its_tolerance(double theta, double phi, int periods)
    {
        var problem = KickedIsing(10, theta, phi, periods) with { Observable = PauliString.Y(5) + PauliString.Z(4) };

        var result = Simulation.Run(problem with { Tolerance = 1e-2 });

        Assert.Null(result.LimitReached);
        Close.Equal(Simulation.Reference(problem with { Reference = null }).Values, result.Shadow, 1e-2);
    }

    [Fact]
    public void A_sum_over_a_lattice_wider_than_any_key_goes_through_in_pieces()
    {
        const int Sites = 3000;
        var total = new PauliSum(Enumerable.Range(0, Sites).Select(site => new PauliTerm(1.0 / Sites, PauliString.Z(site))));

        var result = Simulation.Run(KickedIsing(Sites, 0.4, 0.9, 1) with { Observable = total, Tolerance = 1e-9 });

        Close.Equal([1, Math.Cos(0.4)], result.Shadow, 1e-9);
    }

    [Fact]
    public void Each_curve_of_a_profile_is_rotated_and_judged_apart()
    {
        var kicked = KickedIsing(8, 0.6, 1.1, 4);
        var problem = new Problem
        {
            Hamiltonian = kicked.Hamiltonian,
            Drives = kicked.Drives,
            Times = kicked.Times,
            Pruning = Auto,
            Exact = false,
            Reference = false,
            Profile = Profile.OnSites(Lattice.Chain(8), site => PauliString.Z(site)),
            State = ProductState.DomainWall(8),
            Tolerance = 1e-3,
        };

        var (result, truth) = (Simulation.Run(problem), Simulation.Run(problem with { Exact = true }));

        Assert.Null(result.LimitReached);
        Close.Equal(truth.Curves.SelectMany(curve => curve.Exact!), result.Curves.SelectMany(curve => curve.Shadow), 1e-3);
    }

    [Fact]
    public void The_largest_system_of_a_circuit_takes_any_state_through_its_gates()
    {
        var problem = KickedIsing(6, 0.4, 0.9, 3) with { Tolerance = 1e-8 };
        var other = new ProductState("0+1r0-");

        var result = Simulation.Run(problem);

        Assert.Equal([PauliString.Z(3)], result.Largest.Basis);
        Close.Equal(Simulation.Reference(problem with { State = other }).Values, result.Largest.Expectation(other, problem.Times), 1e-6);
        Assert.Contains("Largest", result.ToString());
    }

    [Fact]
    public void A_list_of_gates_acts_in_the_order_of_time()
    {
        // exp(-iθX/2) and then exp(-iφZ/2) take the spin from Z to (sin θ sin φ, -sin θ cos φ, cos θ).
        static GateLayer Turn(PauliString axis, double angle) => new(new Gate(axis, angle));
        var circuit = new GateCircuit([[new GateStep(0, [Turn(PauliString.X(0), 0.7), Turn(PauliString.Z(0), 0.3)])]]);
        PauliSum x = PauliString.X(0);

        var rotated = RotatedOperator.Of(x, circuit, Cutoff.Of(x, 0, false), [ProductState.Zeros(1)], null, RunControl.Default);

        Assert.Equal(Math.Sin(0.7) * Math.Sin(0.3), rotated.Values[0][0], 1e-15);
    }

    [Fact]
    public void A_moving_basis_has_no_register_and_says_what_gives_one()
    {
        var problem = KickedIsing(4, 0.4, 0.9, 2);

        var refusal = Assert.Throws<InvalidProblemException>(() => Simulation.Run(problem).Real.Registers);
        var fixedBasis = Simulation.Run(problem with { Pruning = Auto with { Edge = BasisEdge.Reflecting } });

        Assert.Equal("pruning.edge", refusal.Key);
        Close.Equal(fixedBasis.Shadow, Assert.Single(fixedBasis.Real.Registers).Values(problem.Times), 1e-10);
    }
}
