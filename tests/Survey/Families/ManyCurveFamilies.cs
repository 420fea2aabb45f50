namespace QuantumShadow.Classical.Survey;

/// <summary>Profiles and lists of observables.</summary>
internal sealed class ManyCurveFamilies(Draws draws) : Family(draws)
{
    /// <summary>⟨Z(x, t) Z(0)⟩ at infinite temperature, on a disordered free chain with dephasing.</summary>
    public Problem Diffusion()
    {
        var chain = Lattice.Chain(Pick(21, 31, 41));
        var hamiltonian = Models.Xxz(chain, 0) + Field(chain, Pick(0, 1, 2), _ => Between(-1, 1));
        return Quench(hamiltonian, new InfiniteTemperatureState(chain.Sites), Between(2, 8)) with
        {
            Profile = Magnetization(chain),
            Correlator = new TwoPointCorrelator(PauliString.Z(chain.Centre)),
            Dissipation = new() { Dephasing = Scale(0.1, 1) },
        };
    }

    /// <summary>A domain wall that melts on a free chain.</summary>
    public Problem FreeFront()
    {
        var chain = Lattice.Chain(Pick(20, 30, 40));
        var hamiltonian = Models.Xxz(chain, 0, j: 0.5) + Field(chain, Pick(0, 0, 0.5), _ => Between(-1, 1));
        return Quench(hamiltonian, ProductState.DomainWall(chain.Sites), Between(1, 5)) with { Profile = Magnetization(chain) };
    }

    /// <summary>Magnons that interact and spread over a plane.</summary>
    public Problem MagnonProfile()
    {
        var lattice = Pick(new Lattice([5, 4]), new Lattice([5, 5], periodic: true), Lattice.Of(LatticeShape.Honeycomb, [3, 3]));
        var hamiltonian = Models.Xxz(lattice, Between(0, 0.5), j: 0.5);
        return Quench(hamiltonian, FewMagnons(lattice, 2), Between(0.2, 0.6)) with { Profile = Magnetization(lattice) };
    }

    /// <summary>A few local observables of an interacting system.</summary>
    public Problem List()
    {
        var lattice = SmallLattice();
        var hamiltonian = Pick(Models.Mfim(lattice, Between(0.1, 0.4)), Models.Xxz(lattice, Between(0.05, 0.3), j: 0.3));
        return Quench(hamiltonian, AnyProduct(lattice.Sites), Between(0.4, 1.5)) with
        {
            Each = [Local(0), Local(lattice.Centre), Local(lattice.Centre + 1)],
        };
    }

    private static Profile Magnetization(Lattice lattice) => Profile.OnSites(lattice, site => PauliString.Z(site));
}
