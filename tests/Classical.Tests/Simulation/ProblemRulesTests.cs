namespace QuantumShadow.Classical.Tests;

public class ProblemRulesTests
{
    private static readonly Problem Sound = Problems.Chain(40) with { Pruning = new() { Threshold = 0.3 } };
    private static readonly Problem Otoc = Sound with { State = null, Correlator = new OtocCorrelator(PauliString.Z(0)) };

    private static readonly Dictionary<string, Problem> Senseless = new()
    {
        ["observable"] = Sound with { Observable = PauliString.Z(40) },
        ["hamiltonian"] = Sound with { Hamiltonian = System.Numerics.Complex.ImaginaryOne * PauliString.X(0) },
        ["time"] = Sound with { Times = [1, 0.5] },
        ["state"] = Otoc with { State = ProductState.Zeros(40) },
        ["state.file"] = Sound with { Sites = 40, State = new StateVector([1, 0]) },
        ["correlator.beta"] = Otoc with { Correlator = new OtocCorrelator(PauliString.Z(0), Beta: 1) },
        ["correlator.with"] = Sound with { Correlator = new TwoPointCorrelator(PauliString.Z(99)) },
        ["correlator.fit"] = Sound with { Correlator = new TwoPointCorrelator(PauliString.Z(9)) { Fit = new(1, 7) } },
        ["pruning.split"] = Otoc with { Split = true },
        ["pruning.qubits"] = Otoc with { Pruning = new() { Qubits = 1 } },
        ["pruning.tolerance"] = Sound with { Tolerance = 1e-3 },
        ["views.krylov"] = Sound with { KrylovViews = true },
        ["views.growth"] = Sound with { Growth = true, Pruning = new() { Scheme = PruningScheme.Krylov } },
        ["views.track"] = Sound with { Track = [PauliString.Z(0)] },
    };

    public static TheoryData<string> Keys => [.. Senseless.Keys];

    [Theory]
    [MemberData(nameof(Keys))]
    public void A_senseless_request_is_refused_by_its_key(string key) =>
        Assert.Equal(key, Assert.Throws<InvalidProblemException>(() => Simulation.Run(Senseless[key])).Key);

    [Fact]
    public void An_exact_solution_out_of_reach_is_refused() =>
        Assert.Equal(
            "checks.exact", Assert.Throws<LimitExceededException>(() => Simulation.Run(Sound with { Exact = true })).Key);

    [Fact]
    public void Pruning_needs_times_only_to_meet_a_tolerance()
    {
        Assert.Equal(44, Simulation.Prune(Sound with { Times = [] }).Basis.Strings);
        Assert.Equal(12, Simulation.Prune(Senseless["correlator.beta"]).Basis.Qubits);
        var timeless = Sound with { Times = [], Pruning = new() };
        Assert.Contains("[time]", Assert.Throws<InvalidProblemException>(() => Simulation.Prune(timeless)).Message);
    }

    [Fact]
    public void The_tolerance_is_the_default_only_when_nothing_else_ends_the_pruning()
    {
        static double? Tolerance(PruningOptions pruning) => (Sound with { Pruning = pruning }).WithDefaults().Tolerance;

        Assert.Equal(0.01, Tolerance(new()));
        Assert.Equal(0.01, Tolerance(new() { Scheme = PruningScheme.Hybrid, Threshold = 0.1 }));
        Assert.Null(Tolerance(new() { Qubits = 5 }));
        Assert.Null(Tolerance(new() { Scheme = PruningScheme.Krylov, MaxDimension = 5 }));
    }
}
