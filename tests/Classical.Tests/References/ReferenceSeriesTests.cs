using MathNet.Numerics;
using QuantumShadow.Classical.Survey;

namespace QuantumShadow.Classical.Tests;

public class ReferenceSeriesTests
{
    private static readonly RunControl Control = RunControl.Default;

    [Fact]
    public void A_long_free_chain_follows_its_Bessel_function()
    {
        var found = Simulation.Reference(Hopping(ProductState.Neel(201).Letters, 100, end: 1) with { Tolerance = 1e-4 });

        Assert.Equal((1.0, null), (found.TrustedUntil, found.LimitReached));
        Close.Equal(found.Times.Select(time => SpecialFunctions.BesselJ(0, 8 * time)), found.Values, found.Error[^1]);
        Assert.InRange(found.Sites, 8, 16);
    }

    [Theory]
    [InlineData("regular", 10, 30)]
    [InlineData("disordered", 10, 30)]
    [InlineData("hard", 56, double.PositiveInfinity)]
    [InlineData("slow", 12, double.PositiveInfinity)]
    public void Every_claim_covers_the_true_error_of_seeded_problems(string family, int seeds, double median)
    {
        var claims = Enumerable.Range(0, seeds).SelectMany(seed => ClusterSurvey.Claims(family, seed, mostSites: 8)).ToArray();
        var ratios = claims.Where(claim => claim.True > 1e-5).Select(claim => claim.Stated / claim.True).Order().ToArray();

        Assert.All(claims, claim => Assert.InRange(claim.True, 0, claim.Stated));
        Assert.InRange(ratios[ratios.Length / 2], 1, median);
    }

    // Parities of Z, of X and of mixed axes, each with a string that keeps it and one that does not.
    [Theory]
    [InlineData("0110100111", "X# X$ + 0.4 Y# Y$ + 0.7 Z# Z$ + 0.3 X# Y$ + 0.9 Z$")]
    [InlineData("+-++--+++-", "Z# Z$ + 0.4 Y# Y$ + 0.3 Y# Z$ + 0.9 X$")]
    [InlineData("0110100r1l", "Z# X$ + 0.4 X# X$ + 0.9 Y# Y$ + 0.5 Z$ + 0.7 Y$ + 0.6 X# Z$")]
    public void A_cluster_has_the_same_curves_within_its_parity_sector(string letters, string bond)
    {
        var state = new ProductState(letters);
        var parity = new PauliString([.. Enumerable.Range(0, 10).Select(site => (site, state.Axis(site)))]);
        var hamiltonian = new PauliSum(Enumerable.Range(0, 9)
            .SelectMany(site => PauliSum.Parse(bond.Replace("#", $"{site}").Replace("$", $"{site + 1}")).Terms)
            .Where(term => term.Operator.CommutesWith(parity)));
        var strings = PauliSum.Parse("X9 + Y9 + Z9 + X8 Y9 + Y8 X9 + X8 Z9 + Y8 Z9 + Z4 + X4").Strings();
        var curves = new ClusterSystem(letters, hamiltonian, null).Solve(strings, [0.4, 1.1], Control);

        Assert.NotNull(ParitySector.Of(state, hamiltonian));
        Assert.All(strings.Zip(curves), pair => Close.Equal(
            ExactSolver.Expectation(hamiltonian, pair.First, state, [0.4, 1.1]), pair.Second.Select(value => value.Real), 1e-10));
    }

    // A signal from afar; two that meet, which no cluster of one side shows; and one that goes round a ring.
    [Theory]
    [InlineData("00000000000111", 0, false)]
    [InlineData("0+00000000+000", 6, false)]
    [InlineData("01000000001000", 6, false)]
    [InlineData("01010101010101", 6, true)]
    public void What_the_clusters_have_not_yet_reached_is_in_their_error(string letters, int site, bool periodic)
    {
        var problem = Hopping(letters, site, end: 3) with { Hamiltonian = Models.Xxz(Lattice.Chain(14, periodic), jz: 0.6) };
        var truth = ExactSolver.Solve(problem, [problem.Observable], problem.Times, Control)[0];

        Assert.All(ClusterSurvey.Orders(problem, mostSites: 11), curve =>
            Assert.All(ClusterSurvey.Errors(curve.Parts, truth).Zip(curve.Error), pair => Assert.InRange(pair.First, 0, pair.Second)));
    }

    [Theory]
    [InlineData(new[] { 30 }, new[] { 1, 2, 3, 4, 5, 6 })]
    [InlineData(new[] { 30, 2 }, new[] { 1, 2, 4, 6, 8, 10 })]
    [InlineData(new[] { 11, 11 }, new[] { 1, 2, 4, 6, 9, 12 })]
    [InlineData(new[] { 9, 9, 9 }, new[] { 1, 2, 4, 8, 12, 18 })]
    public void The_clusters_found_from_long_range_terms_are_boxes(int[] extents, int[] sizes)
    {
        var lattice = new Lattice(extents);
        var graph = new ClusterGraph(Models.PowerLawIsing(lattice, hz: 1, alpha: 3, range: 2), lattice.Sites, new(Control));
        var family = new ClusterFamily(graph, [lattice.Centre]);

        Assert.Equal(sizes[1..], sizes[1..].Select(_ => family.TryGrow() ? family.Sites : 0));
    }

    [Fact]
    public void Clusters_grow_along_a_weak_bond_that_makes_no_nearest_neighbours()
    {
        // Were 0 and 4 nearest neighbours, they would close a loop of five, and the chain would have no antiferromagnet.
        var hamiltonian = Models.Xxz(Lattice.Chain(5), jz: 1) + PauliSum.Parse("0.1 Z0 Z4");

        Assert.Equal([1, 4], new ClusterGraph(hamiltonian, 5, new(Control)).Adjacent(0));
        Assert.Equal(Lattice.Chain(5).Bonds, CouplingGraph.Nearest(hamiltonian, 5).Bonds);
    }

    [Fact]
    public void Translates_round_a_ring_keep_their_own_curves()
    {
        var problem = Hopping("00010000001100", 0, end: 0.3) with { Hamiltonian = Models.Xxz(Lattice.Chain(14, true), jz: 0.6) };
        PauliSum[] observables = [.. Enumerable.Range(0, 14).Select(site => (PauliSum)PauliString.Z(site))];
        var clusters = new LinkedClusters(problem, observables, [.. problem.Times], Control);
        while (clusters.Curves is not [{ Sites: >= 9 }, ..])
        {
            clusters.Advance();
        }

        var truth = ExactSolver.Solve(problem, observables, problem.Times, Control);
        Assert.All(truth.Zip(clusters.Curves), pair => Close.Equal(pair.First[0], pair.Second.Parts[0], 1e-4));
    }

    [Fact]
    public void A_rotated_cluster_is_solved_once()
    {
        var lattice = new Lattice([5, 5]);
        var graph = new ClusterGraph(Models.Xxz(lattice, jz: 0.5), lattice.Sites, new(Control));
        var solver = new ClusterSolver([0, 1], Control);
        ClusterCurve Plan(int measured, params int[] sites) => solver.Plan(
            ClusterSystem.Within(sites, graph, ProductState.Zeros(25).Letters, null), PauliString.Z(measured));

        Assert.Same(Plan(0, 0, 1, 2, 5, 6, 7), Plan(5, 6, 7, 11, 12, 16, 17));
        Assert.NotSame(Plan(0, 0, 1, 2, 5, 6, 7), Plan(1, 0, 1, 2, 5, 6, 7));
    }

    [Fact]
    public void A_sum_over_a_large_lattice_has_its_closed_form_and_shares_its_clusters()
    {
        // With commuting terms, ⟨Z⟩ is cos(2t) to the power of the site's number of neighbours.
        const int Side = 40;
        var lattice = new Lattice([Side, Side]);
        var sum = new PauliSum(Enumerable.Range(0, lattice.Sites).Select(site => new PauliTerm(1, PauliString.Z(site))));
        var problem = new Problem { Hamiltonian = Models.Mfim(lattice, hz: 0, hx: 0), Observable = sum, Times = [0.3] };
        var series = ReferenceSeries.For(problem, [sum + 2, PauliString.Z(0)], [0.3], Control)!;
        while (series.Best is not { Sites: >= 9 })
        {
            series.Advance();
        }

        double Z(int neighbours) => Math.Pow(Math.Cos(0.6), neighbours);
        Assert.Equal(2 + (4 * Z(2)) + (4 * (Side - 2) * Z(3)) + ((Side - 2) * (Side - 2) * Z(4)), series.Best.Parts[0][0], 1e-8);
        Assert.Equal(Z(2), series.Curves![1].Parts[0][0], 1e-12);
    }

    [Fact]
    public void The_curve_does_not_depend_on_the_threads()
    {
        var problem = Problems.Chain(60, end: 2) with { Tolerance = 1e-3 };

        Assert.Equal(
            Simulation.Reference(problem, new() { Threads = 1 }).Values,
            Simulation.Reference(problem, new() { Threads = 3 }).Values);
    }

    [Fact]
    public void A_small_system_is_solved_whole_in_any_state() => Problems.Small.ForAll(
        problem =>
        {
            var found = Simulation.Reference(problem);
            var unpruned = Simulation.Run(problem with { Pruning = Problems.Unpruned(PruningScheme.Pauli) });

            Assert.Equal((3, 0.0, 2.5), (found.Sites, found.Error[^1], found.TrustedUntil));
            Close.Equal(unpruned.Shadow, found.Values, 1e-9);
        },
        12);

    [Fact]
    public void A_time_limit_ends_it_with_what_it_has()
    {
        var problem = Hopping(ProductState.Neel(201).Letters, 100, end: 6) with { MaxSeconds = 0.01 };
        var found = Simulation.Reference(problem);

        Assert.Contains("pruning.max_seconds", found.LimitReached, StringComparison.Ordinal);
        Assert.InRange(found.TrustedUntil!.Value, 0, 3);
        Assert.Equal(
            "pruning.max_seconds",
            Assert.Throws<InvalidProblemException>(() => Simulation.Reference(problem with { MaxSeconds = 0 })).Key);
    }

    [Fact]
    public void A_pulled_brake_ends_it_with_what_it_has()
    {
        var brake = new SearchBrake();
        var problem = Hopping(ProductState.Neel(201).Letters, 100, end: 6);
        var found = Simulation.Reference(problem, new() { Brake = brake, Progress = new Puller(brake, "up to 9 sites") });

        Assert.Equal(8, found.Sites);
        Assert.Contains("interrupted", found.LimitReached, StringComparison.Ordinal);
        Assert.Equal(Simulation.Reference(problem with { Times = [0, 0.5] }).Values[1], found.Values[1], 0.02);
    }

    [Fact]
    public void A_series_does_not_take_its_deadline_for_a_limit_on_size()
    {
        var brake = new SearchBrake();
        brake.Arm();
        brake.Pull();

        Assert.Throws<OutOfTimeException>(ReferenceSeries.For(Problems.Chain(60), [1], new() { Brake = brake })!.Advance);
    }

    // A star, and a complete graph. Their clusters of five sites are far too many to list.
    [Theory]
    [InlineData(1000, 1)]
    [InlineData(200, 200)]
    public void Planning_announces_its_cost_on_a_graph_with_hubs(int sites, int hubs)
    {
        var bonds = Enumerable.Range(0, hubs).SelectMany(hub => Enumerable.Range(hub + 1, sites - hub - 1), (hub, site) =>
            new PauliTerm(0.3, new PauliString((hub, Pauli.X), (site, Pauli.X))));
        var problem = Hopping(new string('0', sites), 1, end: 1) with { Hamiltonian = new PauliSum(bonds) };
        var series = ReferenceSeries.For(problem, [1], new() { Threads = 1 })!;
        var (left, before) = (0.5, GC.GetAllocatedBytesForCurrentThread());
        while (series.NextSeconds <= left)
        {
            left -= series.NextSeconds;
            series.Advance();
        }

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 300_000_000);
        Assert.InRange(series.Best!.Sites, 1, 3);
    }

    [Fact]
    public void A_cluster_holds_only_the_drives_that_act_on_it()
    {
        var drives = Enumerable.Range(0, 50).Select(site => Drive.Cosine(PauliString.X(site), frequency: 1 + site));
        var dynamics = new Dynamics(Models.Xxz(Lattice.Chain(50), jz: 1), [.. drives], null);
        var graph = new ClusterGraph(dynamics.Envelope(1), 50, new(Control)) { Dynamics = dynamics };
        var system = ClusterSystem.Within([20, 21], graph, new string('0', 50), null);

        Assert.Equal(dynamics.Drives[20..22].Select(drive => drive.Waveform), system.Dynamics!.Drives.Select(drive => drive.Waveform));
    }

    [Fact]
    public void A_family_whose_planning_is_often_stopped_has_the_same_clusters()
    {
        var lattice = new Lattice([9, 9]);
        string[] Clusters(double seconds)
        {
            var work = new PlanningWork(Control);
            var family = new ClusterFamily(new(Models.Xxz(lattice, jz: 1), lattice.Sites, work), [lattice.Centre]);
            while (family.Order < 5)
            {
                work.Allow(seconds);
                Assert.True(Record.Exception(() => family.TryGrow()) is null or AllowanceSpentException);
            }

            return [.. family.Clusters.Select(each => $"{each.Order} {each.Inside.Length}: {string.Join(' ', each.Sites)}")];
        }

        Assert.Equal(Clusters(double.PositiveInfinity), Clusters(2e-4));
    }

    [Fact]
    public void It_says_when_it_does_not_apply()
    {
        var chain = Problems.Chain(100);
        var plane = chain with { Hamiltonian = Models.Mfim(new Lattice([10, 10]), 0.3) };
        var hot = plane with { State = new InfiniteTemperatureState(100), Correlator = new TwoPointCorrelator(chain.Observable) };
        void Refused(Problem problem, string reason) => Assert.Contains(
            reason, Assert.Throws<LimitExceededException>(() => Simulation.Reference(problem)).Message, StringComparison.Ordinal);

        Refused(hot, "Its 100 sites are more than the 13 that can be solved whole. Linked clusters need a product state.");
        Refused(plane with { State = null, Correlator = new OtocCorrelator(chain.Observable) }, "OTOC");
        Refused(plane with { Observable = PauliSum.Parse("Z0 Z99") }, "Z0 Z99");
        var longTerm = new PauliString([.. Enumerable.Range(0, 100).Select(site => (site, Pauli.X))]);
        Refused(chain with { Hamiltonian = longTerm }, "Terms on more than the 26 sites of a cluster");
    }

    [Theory]
    [InlineData(6, "whole")]
    [InlineData(60, "clusters")]
    public void It_names_the_method_of_its_curve(int sites, string name)
    {
        var series = ReferenceSeries.For(Problems.Chain(sites), [0.5], Control)!;
        while (series.Best is null)
        {
            series.Advance();
        }

        Assert.Equal(name, series.Method!.Name);
    }

    [Fact]
    public void The_method_that_is_ahead_is_preferred_but_starves_no_other()
    {
        var series = new ReferenceSeries(
            [new Scripted("a", (1, 0.1), (4, 1e-3), (9, 0)), new Scripted("b", (2, 0.01), (20, 0.009), (40, 0))], hasManyCurves: false);
        var steps = new List<(double Seconds, string Best)>();
        while (series.NextSeconds is var seconds and < double.PositiveInfinity)
        {
            series.Advance();
            steps.Add((seconds, series.Method!.Name));
        }

        Assert.Equal([(1, "a"), (2, "b"), (20, "b"), (4, "a"), (9, "a")], steps);
    }

    private static Problem Hopping(string letters, int site, double end) => new()
    {
        Hamiltonian = Models.Xxz(Lattice.Chain(letters.Length), jz: 0),
        Observable = PauliString.Z(site),
        State = new ProductState(letters),
        Times = TimeGrid.Uniform(end, end / 12),
    };

    /// <summary>Pulls a brake once a stage begins, as Ctrl-C would.</summary>
    private sealed class Puller(SearchBrake brake, string stage) : IProgress<StageProgress>
    {
        public void Report(StageProgress value) => _ = value.Stage.Contains(stage, StringComparison.Ordinal) && brake.Pull();
    }

    /// <summary>A method whose steps have given costs and errors.</summary>
    private sealed class Scripted(string name, params (double Seconds, double Error)[] steps) : IReferenceMethod
    {
        private int _taken;

        public string Name => name;

        public double NextSeconds => _taken < steps.Length ? steps[_taken].Seconds : double.PositiveInfinity;

        public bool IsNextExact => false;

        public IReadOnlyList<ReferenceCurve>? Curves { get; private set; }

        public string? Obstacle => null;

        public void Advance() => Curves = [new ReferenceCurve([[0]], [steps[_taken++].Error], Sites: 1)];
    }
}
