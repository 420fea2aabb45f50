namespace QuantumShadow.Classical.Tests;

/// <summary>The left half of a Hubbard chain starts empty, and the right half full.</summary>
public class FermionChainTests
{
    [Theory]
    [InlineData(10)]
    [InlineData(50)]
    public void A_free_chain_closes_at_quadratic_size_and_follows_its_standing_waves(int sites)
    {
        double[] times = [0, 1.5, 7, 50];
        var hamiltonian = Fermion.Hubbard(Lattice.Chain(sites), u: 0);

        var system = ShadowSystem.Build(hamiltonian, Fermion.Number(sites), new PruningOptions { Threshold = 0 });

        Assert.Equal(sites * sites, system.Dimension);
        var curve = system.Expectation(ProductState.DomainWall(2 * sites), times);
        Close.Equal(times.Select(time => FreeDensity(sites, time)), curve, 1e-10);
    }

    [Theory]
    [InlineData(0, 181, 6e-3)]
    [InlineData(1, 6_525, 4e-3)]
    [InlineData(2, 52_783, 5e-4)]
    public void A_weakly_interacting_chain_converges_order_by_order(int order, int strings, double error)
    {
        // From the state vector of 12 sites, in the basis of occupation numbers. That of 10 sites agrees within 2e-6.
        double[] exact = [0.7934138785, 0.5296430529, 0.5066002654, 0.5374639718];
        var options = new PruningOptions { Threshold = Math.Pow(0.2, order), MaxLayers = 10 };

        var system = ShadowSystem.Build(Fermion.Hubbard(Lattice.Chain(50), u: 0.4), Fermion.Number(50), options);

        Assert.Equal(strings, system.Dimension);
        Close.Equal(exact, system.Expectation(ProductState.DomainWall(100), [0.5, 1, 1.25, 1.5]), error);
    }

    // The sum over the filled sites of the probability to reach the first of them.
    private static double FreeDensity(int sites, double time) => Enumerable.Range(sites / 2, sites / 2).Sum(from =>
    {
        double real = 0, imaginary = 0;
        for (var wave = 1; wave <= sites; wave++)
        {
            var k = Math.PI * wave / (sites + 1);
            var overlap = 2.0 / (sites + 1) * Math.Sin(k * (from + 1)) * Math.Sin(k * ((sites / 2) + 1));
            real += overlap * Math.Cos(2 * Math.Cos(k) * time);
            imaginary += overlap * Math.Sin(2 * Math.Cos(k) * time);
        }

        return (real * real) + (imaginary * imaginary);
    });
}
