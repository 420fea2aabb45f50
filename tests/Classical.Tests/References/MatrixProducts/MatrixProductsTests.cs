using MathNet.Numerics;
using QuantumShadow.Classical.Survey;

namespace QuantumShadow.Classical.Tests;

public class MatrixProductsTests
{
    public static TheoryData<int> OneOfEachFamily => [.. Enumerable.Range(2000, ChainFamilies.Names.Length)];

    [Theory]
    [MemberData(nameof(OneOfEachFamily))]
    public void Every_stated_error_covers_the_true_one(int seed)
    {
        var problem = ChainFamilies.Draw(seed);

        var survey = ChainSurvey.Of(problem, TrueCurves.Of(problem), seconds: 0.3);

        Assert.True(survey.Holds);
        Assert.Contains(survey.Claims.Skip(1), claim => claim.Stated < 0.01);
    }

    [Theory]
    [InlineData(false, 0.0)]
    [InlineData(false, 0.6)]
    [InlineData(true, -0.4)]
    public void A_complex_correlator_is_that_of_dense_matrices(bool isHot, double at)
    {
        const string Letters = "r0+1l";
        var hamiltonian = PauliSum.Parse("X0 Y1 + 0.7 Z1 Z2 - 0.6 Y2 Z3 + 0.9 X3 X4 + 0.5 Y1 + 0.4 X2 - 0.8 Z3 + 3");
        var (a, b) = (PauliSum.Parse("X2 + 0.5j Y2 Z3 + 2"), PauliSum.Parse("Z1 - 0.3j X0 X4 + 0.5"));
        var problem = new Problem
        {
            Hamiltonian = hamiltonian,
            Observable = a,
            Correlator = new TwoPointCorrelator(b, at),
            State = isHot ? new InfiniteTemperatureState(5) : new ProductState(Letters),
            Times = [0.1, 0.15, 0.9, 1.5],
            Tolerance = 1e-4,
        };

        var curve = Converged(problem).Curves![0];

        var density = isHot ? Dense.Of(1.0 / 32, 5) : Dense.Density(Letters);
        var expected = problem.Times
            .Select(time => (density * Dense.Heisenberg(hamiltonian, a, 5, time) * Dense.Heisenberg(hamiltonian, b, 5, at)).Trace());
        Close.Equal(expected.Select(value => value.Real), curve.Parts[0], curve.Error[^1]);
        Close.Equal(expected.Select(value => value.Imaginary), curve.Parts[1], curve.Error[^1]);
    }

    [Theory]
    [InlineData(false, 50_000)]
    [InlineData(true, 0)]
    public void A_long_free_chain_follows_its_Bessel_function_on_the_sites_of_its_light_cone(bool isRing, int site)
    {
        var problem = Hopping(100_000, site, end: 4) with { Hamiltonian = 0.25 * Models.Xxz(Lattice.Chain(100_000, isRing), jz: 0) };

        var curve = Converged(problem).Curves![0];

        Close.Equal(Bessel(problem), curve.Parts[0], curve.Error[^1]);
        Assert.InRange(curve.Sites, 10, 60);
    }

    [Fact]
    public void A_fermion_with_a_long_tail_hops_as_one_particle()
    {
        var tail = new PauliString([.. Enumerable.Range(0, 500).Select(site => (site, Pauli.Z))]);
        var majorana = (PauliSum)(tail * PauliString.X(500));
        var problem = Hopping(1000, 0, end: 3) with { Observable = majorana, Correlator = new TwoPointCorrelator(majorana) };

        var curve = Converged(problem).Curves![0];

        Close.Equal(problem.Times.Select(time => SpecialFunctions.BesselJ(0, time)), curve.Parts[0], curve.Error[^1]);
        Assert.InRange(curve.Sites, 10, 60);
    }

    [Fact]
    public void A_tail_that_does_not_cancel_gives_its_sign()
    {
        // Z on 101 sites is the parity of all 102 times Z on the last. The 51 flipped spins make that parity odd.
        var tail = new PauliString([.. Enumerable.Range(0, 101).Select(site => (site, Pauli.Z))]);
        var problem = Hopping(102, 101, end: 3);

        var curve = Converged(problem with { Observable = tail }).Curves![0];

        Close.Equal(TrueCurves.Of(problem)[0][0].Select(value => -value), curve.Parts[0], curve.Error[^1]);
    }

    /// <summary>Neighbouring terms Z_j X_(j+1) anticommute, so they are a chain of Majoranas, as fast as any can be.</summary>
    [Fact]
    public void The_light_cone_holds_the_fastest_signal()
    {
        var terms = Enumerable.Range(0, 79).Select(site => new PauliTerm(1, new PauliString((site, Pauli.Z), (site + 1, Pauli.X))));
        var chain = new ChainTerms(80, [new PauliSum(terms)], [], []);

        var (_, last) = new LightCone(chain, chain.Layout(1)!, [1], (10, 10), (Time: 5, Amplitude: 1e-6)).Cells(5, 1e-6);

        Assert.InRange(SpecialFunctions.BesselJ(last - 10, 4 * 5), 1e-9, 1e-6);
    }

    [Fact]
    public void Many_close_times_cost_little_more_than_a_few()
    {
        var (few, many) = (Hopping(40, 20, end: 3), Hopping(40, 20, end: 3) with { Times = TimeGrid.Uniform(3, 0.001) });

        var surveys = Array.ConvertAll([few, many], problem => ChainSurvey.Of(problem, [[Bessel(problem)]], 5));

        Assert.True(surveys[1].Holds);
        Assert.InRange(surveys[1].Claims[^1].Stated, 0, 1e-4);
        Assert.InRange(surveys[1].ModelledSeconds / surveys[0].ModelledSeconds, 0, 5);
    }

    [Fact]
    public void A_time_out_of_reach_leaves_the_early_times_trusted_and_the_late_ones_not()
    {
        var problem = Hopping(200, 100, end: 24);

        var survey = ChainSurvey.Of(problem, [[Bessel(problem)]], 0.5);

        Assert.True(survey.Holds);
        Assert.InRange(survey.Claims[^12].Stated, 0, 0.01);
        Assert.InRange(survey.Claims[^1].Stated, 0.1, 2);
    }

    [Fact]
    public void What_does_not_fit_in_memory_is_an_obstacle()
    {
        var problem = Hopping(40, 20, end: 1) with { Hamiltonian = Models.Xxz(new Lattice([2, 20]), 1), Dissipation = new() { Decay = 1 } };
        var method = new MatrixProducts(problem, problem.Observables, [.. problem.Times], new RunControl { MemoryLimit = 1 });

        method.Advance();
        method.Advance();

        Assert.Equal(double.PositiveInfinity, method.NextSeconds);
        Assert.Contains("does not fit in memory", method.Obstacle, StringComparison.Ordinal);
    }

    [Fact]
    public void Where_no_method_applies_each_says_why()
    {
        var problem = Hopping(36, 20, end: 1) with { Hamiltonian = Models.Xxz(new Lattice([6, 6]), 1), Dissipation = new() { Decay = 1 } };

        var message = Assert.Throws<LimitExceededException>(() => Simulation.Reference(problem)).Message;

        Assert.Matches("solved whole.*dissipation.*need a chain", message);
    }

    private static Problem Hopping(int sites, int site, double end) => new()
    {
        Hamiltonian = 0.25 * Models.Xxz(Lattice.Chain(sites), jz: 0),
        Observable = PauliString.Z(site),
        State = ProductState.Neel(sites),
        Times = TimeGrid.Uniform(end, end / 12),
        Tolerance = 1e-3,
    };

    private static double[] Bessel(Problem problem) => [.. problem.Times.Select(time => SpecialFunctions.BesselJ(0, 2 * time))];

    private static MatrixProducts Converged(Problem problem)
    {
        var method = new MatrixProducts(problem, problem.Observables, [.. problem.Times], RunControl.Default);
        while (!(method.Curves?[0].Error[^1] <= problem.Tolerance))
        {
            Assert.InRange(method.NextSeconds, 0, 5);
            method.Advance();
        }

        return method;
    }
}
