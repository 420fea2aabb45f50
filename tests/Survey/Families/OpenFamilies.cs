namespace QuantumShadow.Classical.Survey;

/// <summary>Systems with dissipation.</summary>
internal sealed class OpenFamilies(Draws draws) : Family(draws)
{
    /// <summary>An interacting system with the same noise on every site.</summary>
    public Problem UniformNoise()
    {
        var lattice = IsLarge ? Pick(Lattice.Chain(8), new Lattice([4, 2])) : Pick(Lattice.Chain(6), new Lattice([3, 2]));
        var hamiltonian = Pick(Models.Mfim(lattice, Between(0.1, 0.7), j: 0.5, hx: 0.5), Models.Xxz(lattice, Between(0, 0.5), j: 0.4));
        var rate = Scale(0.01, 0.3);
        return Quench(hamiltonian, AnyProduct(lattice.Sites), Between(0.7, 2.5), Local(lattice.Sites / 2)) with
        {
            Dissipation = Pick(new Dissipation { Dephasing = rate }, new() { Depolarizing = rate / 2 }, new() { Decay = rate }),
        };
    }

    /// <summary>One magnon in two or three dimensions, with uniform noise or a sink on one site.</summary>
    public Problem NoisyMagnon()
    {
        var lattice = WideLattice();
        var hamiltonian = Models.Xxz(lattice, Pick(0, Between(0, 0.4)), j: 0.4) + Field(lattice, Pick(0, 1), _ => Between(-1, 1));
        var rate = Scale(0.03, 1);
        var sink = Math.Sqrt(3 * rate) * Lowering(Near(lattice, lattice.Centre, 7));
        var observable = PauliString.Z(Near(lattice, lattice.Centre, 7));
        return Quench(hamiltonian, FewMagnons(lattice, 1), Between(0.3, 1.1), observable) with
        {
            Dissipation = Pick(new Dissipation { Dephasing = rate }, new() { Decay = rate }, new() { Jumps = [sink] }),
        };
    }

    /// <summary>A hot wire that is fed from one end. The observable starts at zero, and may have a slight loss of its own.</summary>
    public Problem FedWire()
    {
        var (sites, site) = (Pick(16, 24, 30), Pick(4, 7, 10));
        var hamiltonian = Models.Xxz(Lattice.Chain(sites), 0, hz: Pick(0, 0.5));
        var loss = Scale(0.003, 0.1) * Fermion.Annihilate(Pick(site, site, sites - 1));
        return Quench(hamiltonian, new InfiniteTemperatureState(sites), site * Between(0.3, 0.9), PauliString.Z(site)) with
        {
            Dissipation = new() { Jumps = [Between(0.5, 1.5) * Fermion.Create(0), loss], Dephasing = Pick(0, 0, 0.05) },
        };
    }

    /// <summary>Superradiance, perhaps under a transverse field.</summary>
    public Problem CollectiveJump()
    {
        var sites = Pick(14, 20, 30);
        var jump = Enumerable.Range(0, sites).Select(Lowering).Aggregate((sum, term) => sum + term);
        var hamiltonian = Models.Xyz(Lattice.Chain(sites), hx: Pick(0, 0, Between(0.1, 1)));
        var (letters, letter) = Pick(("1", Pauli.Z), ("1", Pauli.Z), ("+", Pauli.Z), ("+", Pauli.X));
        return Quench(hamiltonian, ProductState.Repeat(letters, sites), Between(0.5, 4), new PauliString((0, letter))) with
        {
            Dissipation = new() { Jumps = [Math.Sqrt(0.2 / sites) * jump] },
        };
    }

    /// <summary>Dephasing so strong that a chain's hops are slowed to diffusion.</summary>
    public Problem Stiff()
    {
        var lattice = Lattice.Chain(Pick(16, 24));
        var rate = Scale(3, 30);
        var hamiltonian = Models.Xxz(lattice, Pick(0, 0.3), j: 0.5);
        var observable = PauliString.Z(Near(lattice, lattice.Centre, 5));
        return Quench(hamiltonian, FewMagnons(lattice, 1), rate * Between(0.2, 1), observable) with
        {
            Dissipation = new() { Dephasing = rate },
        };
    }
}
