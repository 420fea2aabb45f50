using System.Numerics;
using CsCheck;

namespace QuantumShadow.Classical.Tests;

public class ManyCurvesTests
{
    private static readonly double[] Times = [0, 0.4, 1.1];

    private static readonly Gen<PauliSum> AnyOperator =
        Gen.Select(Seeded.Hermitian(3, 2), Seeded.Hermitian(3, 2),
            (real, imaginary) => real + (Complex.ImaginaryOne * (imaginary + 0.5)));

    public static TheoryData<PruningScheme> Schemes => [.. Enum.GetValues<PruningScheme>()];

    [Theory]
    [MemberData(nameof(Schemes))]
    public void Correlators_of_any_operators_agree_with_dense_matrices(PruningScheme scheme) =>
        Gen.Select(Seeded.Hermitian(3, 6), AnyOperator, AnyOperator, DenseStates.Any(3), Gen.OneOf(0.0, -0.6), Gen.Bool).ForAll(
            drawn =>
            {
                var (h, a, b, (state, density), at, split) = drawn;
                PauliSum[] each = [a, PauliSum.Parse("2 S+1"), Complex.ImaginaryOne * (PauliSum)PauliString.Z(0), 3];
                var correlator = new TwoPointCorrelator(b, at);
                var problem = new Problem
                {
                    Hamiltonian = h,
                    Each = each,
                    Correlator = correlator,
                    State = state,
                    Times = Times,
                    Split = split,
                    Tolerance = 1e-8,
                    Exact = true,
                    Pruning = new() { Scheme = scheme },
                };

                var result = Simulation.Run(problem);

                Assert.All(each.Zip(result.Curves), pair =>
                    AssertIs(DenseStates.TwoPoint(h, pair.First, correlator, density, Times), pair.Second));
                AssertIs(DenseStates.TwoPoint(h, a, correlator, density, Times), Simulation.Run(problem.For(a)));
            },
            count: 4);

    [Theory]
    [InlineData(PruningScheme.Pauli)]
    [InlineData(PruningScheme.Adaptive)]
    public void At_infinite_temperature_one_evolved_operator_gives_the_whole_profile(PruningScheme scheme) =>
        Gen.Select(Seeded.Hermitian(3, 7), AnyOperator).ForAll(
            drawn =>
            {
                var (h, b) = drawn;
                var profile = Profile.OnSites(Lattice.Chain(3), site => PauliSum.Parse($"S+{site} + 0.5 Z{site} + 0.25"));
                var correlator = new TwoPointCorrelator(b);

                var result = Simulation.Run(new Problem
                {
                    Hamiltonian = h,
                    Profile = profile,
                    Correlator = correlator,
                    State = new InfiniteTemperatureState(3),
                    Times = Times,
                    Tolerance = 1e-8,
                    Exact = true,
                    Pruning = new() { Scheme = scheme },
                });

                Assert.Equal(2, result.Systems.Count);
                Assert.All(profile.Operators.Zip(result.Curves), pair =>
                    AssertIs(DenseStates.TwoPoint(h, pair.First, correlator, DenseStates.Gibbs(h, 0, 3), Times), pair.Second));
            },
            count: 8);

    [Theory]
    [InlineData(PruningScheme.Pauli)]
    [InlineData(PruningScheme.Adaptive)]
    public void Translates_share_a_search_and_give_the_curves_that_each_gives_alone(PruningScheme scheme)
    {
        var chain = Lattice.Chain(24);
        var problem = new Problem
        {
            Hamiltonian = Models.Ising(chain, hx: 0.2),
            Profile = Profile.OnBonds(chain, bond => PauliSum.Parse($"Z{bond.From} Z{bond.To} + 0.5 X{bond.From} + 1")),
            State = ProductState.Repeat("0+1r0", 24),
            Times = Times,
            Pruning = new() { Scheme = scheme, Threshold = 0.005, Edge = BasisEdge.Reflecting },
            Error = ErrorCheck.None,
        };

        var result = Simulation.Run(problem);

        Assert.InRange(result.Systems.DistinctBy(system => system.Pruned.Origin).Count(), 1, 10);
        Assert.All((int[])[0, 1, 11, 12, 22], bond => Close.Equal(Alone(bond).Shadow, result.Curves[bond].Shadow, 1e-9));

        SimulationResult Alone(int bond) => Simulation.Run(problem.For(problem.Profile.Operators[bond]));
    }

    [Fact]
    public void A_curve_that_has_converged_does_not_vouch_for_one_that_has_not_begun_to_move()
    {
        // The flipped spin takes a while to reach site 0. Site 8 is alone, and is right in any basis.
        var hamiltonian = Models.Xxz(Lattice.Chain(8), jz: 0) + PauliString.X(8);
        var state = new ProductState("000000010");
        double[] times = [1, 2, 3];

        var result = Simulation.Run(new Problem
        {
            Hamiltonian = hamiltonian,
            Each = [PauliString.Z(8), PauliString.Z(0)],
            State = state,
            Times = times,
            Exact = false,
            Tolerance = 0.01,
            Pruning = new() { Scheme = PruningScheme.Adaptive },
        });

        Close.Equal(ExactSolver.Expectation(hamiltonian, PauliString.Z(0), state, times), result.Curves[1].Shadow, 0.01);
        Assert.InRange(result.Curves[1].Shadow[1], -1, 0.5);
        Assert.Equal(0, result.Curves[0].Error.Estimate![^1]);
    }

    [Fact]
    public void A_corner_whose_basis_grows_slowly_has_an_estimate_that_covers_its_error()
    {
        var lattice = new Lattice([4, 3]);
        var problem = new Problem
        {
            Hamiltonian = Models.Ising(lattice, hx: 0.5),
            Profile = Profile.OnSites(lattice, site => PauliString.X(site)),
            State = ProductState.Antiferromagnet(lattice),
            Times = [0.25, 0.5],
            Pruning = new() { Scheme = PruningScheme.Adaptive },
            Exact = false,
        };

        Assert.All(Simulation.Run(problem).Curves.Zip(Simulation.Reference(problem).Curves), pair =>
            Close.Equal(pair.Second.Values, pair.First.Shadow, within: pair.First.Error.Estimate![^1]));
    }

    [Fact]
    public void Free_fermions_spread_as_Bessel_functions()
    {
        var result = Simulation.Run(Spreading(Lattice.Chain(41), "Z20") with { Times = TimeGrid.Uniform(2, 0.5) });

        // C(x, t) = J_x(4t)², whose second moment is 8 t².
        Close.Equal(
            Enumerable.Range(-20, 41).Select(x => Math.Pow(MathNet.Numerics.SpecialFunctions.BesselJ(Math.Abs(x), 8), 2)),
            result.Curves.Select(curve => curve.Shadow[^1]),
            1e-7);
        Close.Equal(result.Times.Select(time => 8 * time * time), result.Spread!.MeanSquareDistance, 1e-4);
        Assert.Equal((new TimeWindow(1, 2), 1), (result.Spread.Window, result.Systems.Count));
    }

    [Fact]
    public void A_dephased_chain_diffuses_with_the_known_constant()
    {
        // The current decays at the rate 4γ, so D = 8 / 4γ.
        var result = Simulation.Run(Spreading(Lattice.Chain(41), "n20") with
        {
            Profile = Profile.OnSites(Lattice.Chain(41), Fermion.Number),
            Dissipation = new() { Dephasing = 2 },
            Times = TimeGrid.Uniform(3, 0.5),
        });

        Assert.Equal(1, result.Spread!.DiffusionConstant!.Value, 3);
    }

    [Fact]
    public void On_a_ladder_distance_is_counted_along_the_legs_and_only_a_conserved_profile_is_fitted()
    {
        var ladder = new Lattice([3, 2]);
        var problem = Spreading(ladder, "Z1 + Z4") with { Times = [0, 0.2, 0.4] };

        var result = Simulation.Run(problem);

        Assert.Equal(result.Curves.Where((_, site) => site % 3 != 1).Sum(curve => curve.Exact![2]) / 2,
            result.Spread!.MeanSquareDistance[2], 6);
        Assert.Null(Simulation.Run(problem with { Hamiltonian = Models.Ising(ladder, hx: 1) }).Spread!.DiffusionConstant);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_profile_follows_drives_and_decay(bool isCorrelator)
    {
        var chain = Lattice.Chain(3);
        var problem = new Problem
        {
            Hamiltonian = Models.Ising(chain, hx: 0.4),
            Drives = [Drive.Cosine(PauliSum.Parse("Y0 + X1"), frequency: 2)],
            Dissipation = new() { Decay = 0.3 },
            Profile = Profile.OnSites(chain, site => PauliSum.Parse(isCorrelator ? $"S+{site} + Z{site}" : $"Z{site}")),
            Correlator = isCorrelator ? new TwoPointCorrelator(PauliSum.Parse("S-1 + 1")) : null,
            State = isCorrelator ? new InfiniteTemperatureState(3) : new ProductState("1+0"),
            Times = Times,
            Pruning = new() { Threshold = 0 },
            Exact = true,
        };

        Assert.All(Simulation.Run(problem).Curves, curve =>
        {
            Close.Equal(curve.Exact!, curve.Shadow, 1e-7);
            Close.Equal(curve.ExactImaginary ?? [], curve.ShadowImaginary ?? [], 1e-7);
        });
    }

    [Fact]
    public void Each_OTOC_of_a_ring_agrees_with_dense_matrices()
    {
        var ring = Lattice.Chain(4, periodic: true);
        var (hamiltonian, otoc) = (Models.Ising(ring, hx: 0.7, hz: 0.3), new OtocCorrelator(PauliString.X(1)));
        var profile = Profile.OnSites(ring, site => (2 * (PauliSum)PauliString.Z(site)) + 1);

        var result = Simulation.Run(new Problem
        {
            Hamiltonian = hamiltonian,
            Profile = profile,
            Correlator = otoc,
            Times = Times,
            Pruning = new() { Threshold = 0 },
        });

        Assert.All(profile.Operators.Zip(result.Curves), pair =>
            Close.Equal(DenseStates.Otoc(hamiltonian, pair.First, otoc, 4, Times), pair.Second.Shadow, 1e-9));
    }

    [Fact]
    public void Linked_clusters_carry_many_curves_that_are_not_Hermitian()
    {
        // One magnon on the vacuum: ⟨S+(x, t) S-(0)⟩ = (-i)^x J_x(4t).
        var result = Simulation.Reference(new Problem
        {
            Hamiltonian = Models.Xxz(Lattice.Chain(60), jz: 0),
            Each = [PauliSum.Parse("S+30"), PauliSum.Parse("S+31")],
            Correlator = new TwoPointCorrelator(PauliSum.Parse("S-30")),
            Times = [0.25],
            Tolerance = 1e-5,
        });

        Assert.Equal(MathNet.Numerics.SpecialFunctions.BesselJ(0, 1), result.Curves[0].Values[0], 1e-5);
        Assert.Equal(-MathNet.Numerics.SpecialFunctions.BesselJ(1, 1), result.Curves[1].Imaginary![0], 1e-5);
    }

    [Fact]
    public void A_problem_takes_one_kind_of_observable()
    {
        var problem = new Problem { Hamiltonian = PauliString.X(0), Times = Times };

        Assert.Throws<InvalidProblemException>(() => Simulation.Run(problem));
        Assert.Throws<InvalidProblemException>(() => Simulation.Run(problem with { Observable = PauliString.Z(0), Each = [1] }));
        Assert.Throws<InvalidProblemException>(() => Simulation.Run(problem with { Each = [PauliSum.Parse("S+0")] }));
    }

    private static Problem Spreading(Lattice lattice, string source) => new()
    {
        Hamiltonian = Models.Xxz(lattice, jz: 0),
        Profile = Profile.OnSites(lattice, site => PauliString.Z(site)),
        Correlator = new TwoPointCorrelator(PauliSum.Parse(source)),
        State = new InfiniteTemperatureState(lattice.Sites),
        Pruning = new() { Threshold = 0 },
    };

    /// <summary>The pruned curve, the exact one and the sum of the registers that a circuit would run.</summary>
    private static void AssertIs(Complex[] expected, SimulationResult curve)
    {
        Close.Equal(expected.Select(value => value.Real), curve.Shadow, 1e-7);
        Close.Equal(expected.Select(value => value.Imaginary), curve.ShadowImaginary!, 1e-7);
        Close.Equal(expected.Select(value => value.Real), curve.Exact!, 1e-9);
        Close.Equal(expected.Select(value => value.Imaginary), curve.ExactImaginary!, 1e-9);
        if (curve.Real.Edge == BasisEdge.Reflecting)
        {
            Close.Equal(curve.Shadow, Summed(curve.Real), 1e-9);
            Close.Equal(curve.ShadowImaginary!, Summed(curve.Imaginary!), 1e-9);
        }
    }

    private static IEnumerable<double> Summed(ShadowSignal signal) =>
        Times.Select(time => signal.Offset + signal.Registers.Sum(register => register.Values([time])[0]));
}
