namespace QuantumShadow.Classical.Survey;

/// <summary>Problems in which the terms that matter are far weaker than the strongest.</summary>
internal sealed class TwoScaleFamilies(Draws draws) : Family(draws)
{
    /// <summary>A qubit that is weakly coupled to the end of a chain, at or near the energy of one of its modes.</summary>
    public Problem Probe()
    {
        var (length, coupling) = (Pick(16, 20, 28), Scale(0.003, 0.1));
        var chain = Lattice.Chain(length + 1);
        var graph = Lattice.FromBonds(chain.Bonds, [.. chain.Bonds.Select(bond => bond.From == 0 ? coupling : 1)]);
        var mode = Pick(1, 1, 2, length / 3, length / 2);
        var field = -Math.Cos(Math.PI * mode / (length + 1)) + (Pick(0, 0, 0.2) * coupling);
        var hamiltonian = Models.Xxz(graph, 0, j: 0.5) + (field * PauliString.Z(0));
        var (letter, observable) = Pick(('1', PauliString.Z(0)), ('1', PauliString.Z(0)), ('+', PauliString.X(0)));
        return Quench(hamiltonian, Excited(chain.Sites, letter, 0), Between(0.5, 3) / coupling, observable);
    }

    /// <summary>Qubits in the laboratory frame, perhaps slightly detuned: a coherence or an excitation travels.</summary>
    public Problem CommonField()
    {
        var lattice = Pick(Lattice.Chain(20), Lattice.Chain(30), Lattice.Chain(30), new Lattice([5, 4]));
        var isChain = lattice.Extents.Count == 1;
        var hop = Scale(0.003, 0.1);
        var hamiltonian = Models.Xxz(lattice, hop * Pick(0, 0, 0.1), j: hop, hz: Between(2, 6))
            + Field(lattice, hop * Pick(0, 0.3, 2), _ => Between(-1, 1));
        var source = Near(lattice, lattice.Centre, isChain ? 15 : 5);
        var (letter, observable) = Pick(('+', Pauli.X), ('+', Pauli.Y), ('1', Pauli.Z));
        var end = Between(0.4, 1) * (isChain ? 2.5 : 0.4) / hop;
        return Quench(hamiltonian, Excited(lattice.Sites, letter, source), end, new PauliString((lattice.Centre, observable)));
    }

    /// <summary>A Green's function between distant sites, of a band that is far from zero energy.</summary>
    public Problem NarrowBand()
    {
        var length = Pick(9, 12, 16);
        var chain = Lattice.Chain(length);
        var hamiltonian = Fermion.Hubbard(chain, 0) + Fermion.Fields(chain, mu: Pick(-1, 1) * Scale(2, 200));
        var site = length - Pick(1, 2, 5);
        return Quench(hamiltonian, ProductState.Zeros(2 * length), site * Between(0.4, 1), Fermion.Annihilate(2 * site)) with
        {
            Correlator = new TwoPointCorrelator(Fermion.Create(0)),
        };
    }

    /// <summary>Ramsey fringes under weak ZZ couplings, whose shifts add in a polarised state.</summary>
    public Problem Crosstalk()
    {
        var star = Lattice.FromBonds([.. Enumerable.Range(1, Pick(30, 200)).Select(leaf => new Bond(0, leaf))]);
        var lattice = Pick(new Lattice([5, 5]), Lattice.Of(LatticeShape.Triangular, [5, 5]), new Lattice([3, 3, 3]), star);
        var (site, end) = (lattice == star ? 1 : lattice.Centre, Between(3, 20));
        var coupling = Scale(0.001, 0.3) / end;
        var hamiltonian = Models.Ising(lattice, 0, j: coupling, hz: Between(0.5, 2));
        var state = Pick(Excited(lattice.Sites, '+', site), Excited(lattice.Sites, '+', site), ProductState.Plus(lattice.Sites));
        return Quench(hamiltonian, state, end, PauliString.X(site)) with
        {
            Dissipation = Pick(null, new Dissipation { Dephasing = Scale(0.001, 0.03) }),
        };
    }
}
