namespace QuantumShadow.Classical.Tests;

public class SymmetryTests
{
    public static TheoryData<string, int> Groups => new()
    {
        { "chain", 2 }, { "off centre", 1 }, { "square", 8 }, { "cube", 48 }, { "ring", 24 }, { "torus", 128 }, { "ladder", 20 },
        { "dimerised ring", 20 }, { "current", 12 }, { "shuffled square", 8 }, { "honeycomb", 6 }, { "nearly", 1 },
    };

    [Theory]
    [MemberData(nameof(Groups))]
    public void The_group_is_found_and_changes_no_curve(string name, int order)
    {
        var (hamiltonian, observable) = Operators(name);
        var problem = new Problem
        {
            Hamiltonian = hamiltonian,
            Observable = observable,
            State = new ProductState(
                string.Concat(Enumerable.Range(0, hamiltonian.Sites).Select(site => "01+0r1-0l"[site * site % 17 % 9]))),
            Times = [0, 0.1, 0.3],
            Pruning = new() { MaxLayers = 4 },
            Exact = false,
            Error = ErrorCheck.None,
        };

        var plain = Simulation.Run(problem);
        var merged = Simulation.Run(problem with { Pruning = problem.Pruning with { Symmetry = true } });

        Assert.Equal(order, merged.Basis.Symmetry);
        Assert.Equal(plain.Basis.Strings, merged.Basis.Strings);
        Close.Equal(plain.Shadow, merged.Shadow, 1e-11);
        var basis = merged.Largest.Basis;
        Assert.Equal(plain.Largest.Basis.ToHashSet(), Enumerable.Range(0, basis.Count).SelectMany(basis.Orbit).ToHashSet());
        Assert.Equal(merged.Basis.NonZeros, 2 * merged.Largest.Generator.Entries().Count());
    }

    [Theory]
    [InlineData(PruningScheme.Pauli)]
    [InlineData(PruningScheme.Krylov)]
    [InlineData(PruningScheme.Hybrid)]
    [InlineData(PruningScheme.Adaptive)]
    [InlineData(PruningScheme.AdaptiveHybrid)]
    public void An_unpruned_symmetric_problem_of_any_kind_is_exact(PruningScheme scheme)
    {
        Problems.Small.ForAll(
            drawn =>
            {
                var result = Simulation.Run(drawn with
                {
                    Hamiltonian = drawn.Hamiltonian + Mirrored(drawn.Hamiltonian),
                    Observable = drawn.Observable + Mirrored(drawn.Observable),
                    Pruning = Problems.Unpruned(scheme) with { Symmetry = true },
                    Exact = true,
                });

                Assert.InRange(result.TrueError().Max(), 0, 1e-8);
            },
            40);

        static PauliSum Mirrored(PauliSum sum) => Renumbered(sum, site => 2 - site);
    }

    [Fact]
    public void The_bounds_are_those_of_the_strings()
    {
        var problem = Problems.Chain(9, end: 1) with { Pruning = new() { Threshold = 0.027 }, Error = ErrorCheck.Bounds };

        var plain = Simulation.Run(problem).Error;
        var merged = Simulation.Run(problem with { Pruning = problem.Pruning with { Symmetry = true } }).Error;

        Assert.InRange(merged.Bound![^1] / plain.Bound![^1], 0.98, 1.02);
        Assert.InRange(merged.OperatorBound![^1] / plain.OperatorBound![^1], 0.98, 1.02);
    }

    [Fact]
    public void A_tracked_operator_must_be_kept_too()
    {
        var pruning = new PruningOptions { Threshold = 0, Symmetry = true };
        var result = Simulation.Run(Problems.Chain(5, end: 2) with { Pruning = pruning, Track = [PauliString.Z(1)] });

        Assert.Equal(1, result.Basis.Symmetry);
        Close.Equal(result.Tracked[0].Exact!, result.Tracked[0].Shadow, 1e-10);
    }

    [Fact]
    public void Lanczos_vectors_keep_their_sector()
    {
        var options = new PruningOptions { Scheme = PruningScheme.Krylov, KrylovThreshold = 0, Symmetry = true };
        var system = ShadowSystem.Build(Models.Mfim(Lattice.Chain(4), hz: 0.3), PauliSum.Parse("Z1 + Z2"), options);

        // The dimension at 300 digits is 121.
        Assert.InRange(system.Dimension, 119, 123);
    }

    [Fact]
    public void A_group_too_large_to_list_gives_a_subgroup()
    {
        var hamiltonian = Models.PowerLawIsing(Lattice.Chain(7), hz: 0.4, alpha: 0);
        var pruning = new PruningOptions { Threshold = 0, Symmetry = true };
        var result = Simulation.Run(Problems.Chain(7, end: 1) with { Hamiltonian = hamiltonian, Pruning = pruning });

        Assert.InRange(result.Basis.Symmetry, 6, 64);
        Assert.InRange(result.TrueError().Max(), 0, 1e-10);
    }

    private static (PauliSum Hamiltonian, PauliSum Observable) Operators(string name) => name switch
    {
        "chain" => (Ising(Lattice.Chain(11)), PauliString.Z(5)),
        "off centre" => (Ising(Lattice.Chain(10)), PauliString.Z(5)),
        "square" => (Ising(new Lattice([5, 5])), PauliString.Z(12)),
        "cube" => (Ising(new Lattice([3, 3, 3])), PauliString.Z(13)),
        "ring" => Summed(Lattice.Chain(12, periodic: true)),
        "torus" => Summed(new Lattice([4, 4], periodic: true)),
        "ladder" => Summed(new Lattice([5, 2], periodic: true)),
        "dimerised ring" => (
            Ising(Lattice.Chain(20, periodic: true))
                + PauliSum.Parse(string.Join(" + ", Enumerable.Range(0, 10).Select(k => $"Y{2 * k} Y{(2 * k) + 1}"))),
            Observables.Magnetization(Lattice.Chain(20))),
        "current" => (Models.Xxz(Lattice.Chain(12, periodic: true), 0.5), Observables.SpinCurrent(Lattice.Chain(12, periodic: true))),
        "shuffled square" => (Renumbered(Ising(new Lattice([5, 5])), site => site * 7 % 25), PauliString.Z(12 * 7 % 25)),
        "honeycomb" => (Ising(Lattice.Of(LatticeShape.Honeycomb, [4, 4], periodic: true)), PauliString.Z(0)),
        _ => (Ising(Lattice.Chain(11)) + (1e-13 * (PauliSum)PauliString.X(0)), PauliString.Z(5)),
    };

    private static PauliSum Ising(Lattice lattice) => Models.Mfim(lattice, hz: 0.7);

    private static (PauliSum, PauliSum) Summed(Lattice lattice) => (Ising(lattice), Observables.Magnetization(lattice));

    private static PauliSum Renumbered(PauliSum sum, Func<int, int> site) => new(sum.Terms.Select(
        term => term with { Operator = new PauliString([.. term.Operator.Factors.Select(factor => (site(factor.Site), factor.Letter))]) }));
}
