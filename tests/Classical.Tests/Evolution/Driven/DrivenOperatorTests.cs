using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace QuantumShadow.Classical.Tests;

/// <summary>Splits, tracked operators, OTOCs and second operators at other times, under drives, by every scheme that takes them.</summary>
public class DrivenOperatorTests
{
    private const int Sites = 3;
    private const double Step = 0.005;

    private static readonly PruningOptions[] Unpruned =
    [
        new() { Threshold = 0 },
        new() { Threshold = 0, Symmetry = true, Edge = BasisEdge.Absorbing },
        new() { Scheme = PruningScheme.Adaptive, Threshold = 0 },
    ];

    private static readonly Dictionary<string, DenseLindblad> Systems = new()
    {
        ["smooth"] = Driven(
            "0.7 X0 Y1 + 0.4 Z1 Z2 - 0.5 Y2 + 0.3 Z0",
            new(Drive.Cosine(PauliSum.Parse("X1 + 0.5 Y0 Z2"), 3, 1.2, 0.4), t => 1.2 * Math.Cos((3 * t) + 0.4)),
            new(Drive.Ramp(PauliSum.Parse("Z1"), (0.2, -1), (0.7, 2)), t => -1 + (6 * (Math.Clamp(t, 0.2, 0.7) - 0.2))),
            new(Drive.Ramp(PauliSum.Parse("X0 X2"), (1.1, 0), (1.1, 2)), t => t < 1.1 ? 0 : 2)),
        ["gates"] = Driven(
            "0",
            new(Drive.Pulse(PauliSum.Parse("1.9 X0 + 1.9 X1 + 1.9 X2"), 0.5, 0, 0.2), t => t % 0.5 < 0.2 ? 1 : 0),
            new(Drive.Pulse(PauliSum.Parse("1.3 Z0 Z1 + 1.3 Z1 Z2"), 0.5, 0.2, 0.5), t => t % 0.5 < 0.2 ? 0 : 1)),
        ["rotating"] = Driven(
            "3 Z0 + 3 Z1 + 3 Z2 + 0.5 X0 X1 + 0.5 Y0 Y1 + 0.3 Z1 Z2",
            new PlainDrive(Drive.Cosine(PauliSum.Parse("X1 X2 + Y1 Y2"), 2), t => Math.Cos(2 * t))),
        ["constant"] = Driven("0.7 X0 Y1 + Z1 Z2", new PlainDrive(Drive.Ramp(PauliSum.Parse("X1"), (0, 0.8)), _ => 0.8)),
    };

    public static TheoryData<string> Names => [.. Systems.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_second_operator_acts_at_any_time(string name)
    {
        var (system, with) = (Systems[name], PauliSum.Parse("X1 + 0.5i Y2 + Z1 + 0.2"));
        var evolution = Evolution(system);
        foreach (var (at, letters) in ((double, string?)[])[(0.45, "0+r"), (1.4, "0+r"), (0.45, null)])
        {
            var density = letters is null ? Dense.Of(1.0 / 8, Sites) : Dense.Density(letters);
            var problem = system.Problem with
            {
                State = letters is null ? new InfiniteTemperatureState(Sites) : new ProductState(letters),
                Correlator = new TwoPointCorrelator(with, at),
            };
            AssertEveryScheme(problem, t => (density * evolution(problem.Observable, t) * evolution(with, at)).Trace());
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void An_otoc_follows_the_drives(string name)
    {
        var (system, w) = (Systems[name], PauliSum.Parse("X0 + 0.5 Z2"));
        var evolution = Evolution(system);
        var (sum, perturbation) = (system.Problem.Observable, Dense.Of(w, Sites));
        foreach (var (beta, v) in ((double, PauliSum)[])[(0, sum), (0, PauliString.Z(1)), (0.7, sum), (0, 2)])
        {
            var root = Dense.Exp(-beta / 2 * Dense.Of(system.Problem.Hamiltonian, Sites));
            AssertEveryScheme(
                system.Problem with { Observable = v, State = null, Correlator = new OtocCorrelator(w, beta) },
                t => (root * perturbation * evolution(v, t) * perturbation * root * evolution(v, t)).Trace() / (root * root).Trace());
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_profile_of_an_otoc_follows_the_drives(string name)
    {
        var evolution = Evolution(Systems[name]);
        var sum = Systems[name].Problem.Observable;
        foreach (var (v, shareOfZ) in ((PauliSum, double)[])[(sum, 0), (PauliString.Z(1), 0), (PauliString.Y(0), 0.5)])
        {
            var profile = Profile.OnSites(Lattice.Chain(Sites), site => PauliString.X(site) + (shareOfZ * PauliString.Z(site)));
            var problem = Systems[name].Problem with { Observable = v, State = null, Correlator = new OtocProfile(profile) };
            foreach (var (place, w) in profile.Operators.Index())
            {
                AssertEveryScheme(problem, t => (Dense.Of(w, Sites) * evolution(v, t)).Power(2).Trace() / 8, place);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_split_and_tracked_operators_follow_the_master_equation(string name)
    {
        var jump = PauliSum.Parse("0.4 X1 + 0.4i Y1");
        foreach (var noise in (Dissipation?[])[null, new() { Dephasing = 0.2 }, new() { Decay = 0.5 }, new() { Jumps = [jump] }])
        {
            var system = Systems[name] with { Problem = Systems[name].Problem with { Dissipation = noise } };
            var (problem, truth) = (system.Problem, system.Curve());
            AssertEveryScheme(problem with { Split = true }, t => truth[problem.Times.ToList().IndexOf(t)]);

            var tracked = PauliSum.Parse("Z1 + 1");
            var ofTracked = (system with { Problem = problem with { Observable = tracked } }).Curve().Select(value => value.Real).ToList();
            foreach (var pruning in Unpruned)
            {
                var result = Simulation.Run(problem with { Track = [tracked], Pruning = pruning }).Tracked.Single();
                Close.Equal(ofTracked, result.Shadow, 1e-7);
                Close.Equal(ofTracked, result.Exact!, 1e-7);
            }
        }
    }

    [Theory]
    [InlineData(1, false, 1)]
    [InlineData(-1, false, 2)]
    [InlineData(1, true, 4)]
    public void Translates_share_a_search_unless_a_drive_or_a_jump_tells_them_apart(double sign, bool hasJump, int searches)
    {
        var problem = new Problem
        {
            Hamiltonian = Models.Mfim(Lattice.Chain(4, periodic: true), hz: 0.5),
            Drives = [Drive.Cosine(PauliSum.Parse("Y0 + Y2") + (sign * PauliSum.Parse("Y1 + Y3")), 2)],
            Dissipation = new() { Decay = 0.3, Dephasing = 0.1, Jumps = hasJump ? [PauliString.X(2)] : [] },
            Observable = PauliSum.Parse("Z0 + 2 Z1 - Z2 + 0.5 Z3"),
            State = new ProductState("01+r"),
            Times = [0, 0.4, 0.8],
            Split = true,
            Pruning = new() { Threshold = 0 },
        };

        var result = Simulation.Run(problem);

        Assert.Equal(searches, result.Systems.Select(system => system.Pruned.Origin).Distinct().Count());
        Assert.InRange(result.TrueError().Max(), 0, 1e-8);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_pruned_chain_meets_its_tolerance_with_no_unpruned_curve_to_lean_on(bool isOtoc)
    {
        var problem = new Problem
        {
            Hamiltonian = Models.Ising(Lattice.Chain(isOtoc ? 7 : 12), hx: 0.4, hz: 0.3),
            Drives = [Drive.Cosine(new(Enumerable.Range(0, 7).Select(site => new PauliTerm(0.6, PauliString.X(site)))), 3)],
            Observable = PauliString.Z(3),
            Correlator = isOtoc ? new OtocCorrelator(PauliString.X(5)) : new TwoPointCorrelator(PauliString.X(4), At: 1),
            Times = TimeGrid.Uniform(2, 0.5),
            Pruning = new() { Scheme = PruningScheme.Auto },
            Tolerance = 1e-3,
        };

        var result = Simulation.Run(problem with { Exact = false, Reference = false });

        Assert.Null(result.LimitReached);
        Close.Equal(Simulation.Reference(problem).Values, result.Shadow, 1e-3);
    }

    [Fact]
    public void What_has_no_meaning_or_no_circuit_is_refused()
    {
        var problem = Systems["smooth"].Problem;
        var otoc = problem with { State = null, Correlator = new OtocCorrelator(PauliString.X(0)) };
        Problem At(double at) => problem with { Correlator = new TwoPointCorrelator(PauliString.X(0), at) };
        static string? Key(Problem refused) => Assert.Throws<InvalidProblemException>(() => Simulation.Run(refused).Real.Registers).Key;

        Assert.Equal("correlator.at", Key(At(-1)));
        Assert.Equal("correlator.at", Key(At(1) with { Dissipation = new() { Dephasing = 1 } }));
        Assert.Equal("correlator.kind", Key(otoc with { Dissipation = new() { Dephasing = 1 } }));
        Assert.Equal("correlator.kind", Key(otoc));
    }

    private static DenseLindblad Driven(string hamiltonian, params PlainDrive[] drives) => new(
        new Problem
        {
            Hamiltonian = PauliSum.Parse(hamiltonian),
            Drives = [.. drives.Select(drive => drive.Drive)],
            Observable = PauliSum.Parse("Z1 + 0.6 X0 + 0.6 X2 + 0.4"),
            Sites = Sites,
            State = new ProductState("0+r"),
            Times = [0, 0.3, 0.65, 1],
        },
        drives);

    /// <summary>U(t)† O U(t), from Runge-Kutta steps of the dense U. Their ends are taken on their own side of any jump.</summary>
    private static Func<PauliSum, double, Matrix<Complex>> Evolution(DenseLindblad system)
    {
        var constant = Dense.Of(system.Problem.Hamiltonian, Sites);
        var driven = Array.ConvertAll(system.Drives, each => (each.F, V: Dense.Of(each.Drive.Operator, Sites)));
        Matrix<Complex> Rate(double time, Matrix<Complex> u) =>
            -Complex.ImaginaryOne * driven.Aggregate(constant, (sum, each) => sum + (each.F(time) * each.V)) * u;

        List<Matrix<Complex>> unitaries = [Dense.Of(1, Sites)];
        for (var step = 0; step * Step < 1.5; step++)
        {
            var (time, u) = (step * Step, unitaries[^1]);
            var k1 = Rate(time + 1e-12, u);
            var k2 = Rate(time + (Step / 2), u + (Step / 2 * k1));
            var k3 = Rate(time + (Step / 2), u + (Step / 2 * k2));
            unitaries.Add(u + (Step / 6 * (k1 + (2 * k2) + (2 * k3) + Rate(time + Step - 1e-12, u + (Step * k3)))));
        }

        return (sum, time) =>
        {
            var u = unitaries[(int)Math.Round(time / Step)];
            return u.ConjugateTranspose() * Dense.Of(sum, Sites) * u;
        };
    }

    private static void AssertEveryScheme(Problem problem, Func<double, Complex> curve, int place = 0)
    {
        var truth = problem.Times.Select(curve).ToList();
        void AssertNear(IReadOnlyList<double> real, IReadOnlyList<double>? imaginary, double within)
        {
            Close.Equal(truth.Select(value => value.Real), real, within);
            Close.Equal(truth.Select(value => value.Imaginary), imaginary ?? new double[truth.Count], within);
        }

        foreach (var pruning in Unpruned)
        {
            var result = Simulation.Run(problem with { Pruning = pruning }).AllCurves[place];
            AssertNear(result.Shadow, result.ShadowImaginary, 1e-5);
            AssertNear(result.Exact!, result.ExactImaginary, 1e-5);
        }

        foreach (var scheme in (PruningScheme[])[PruningScheme.Pauli, PruningScheme.Adaptive, PruningScheme.Auto])
        {
            var alone = problem with { Pruning = new() { Scheme = scheme }, Tolerance = 1e-3, Exact = false, Reference = false };
            var result = Simulation.Run(alone).AllCurves[place];
            AssertNear(result.Shadow, result.ShadowImaginary, 1e-3);
        }

        var reference = Simulation.Reference(problem);
        reference = reference.Curves.ElementAtOrDefault(place) ?? reference;
        AssertNear(reference.Values, reference.Imaginary, 1e-5);
    }
}
