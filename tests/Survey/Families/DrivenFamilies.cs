namespace QuantumShadow.Classical.Survey;

/// <summary>Closed systems under smooth drives, and under pulses that make a circuit of gates.</summary>
internal sealed class DrivenFamilies(Draws draws) : Family(draws)
{
    /// <summary>An interacting Ising chain whose transverse field is modulated or ramped.</summary>
    public Problem Ising()
    {
        var lattice = Lattice.Chain(IsLarge ? 17 : 10);
        var end = Between(0.5, IsLarge ? 1.2 : 2.5);
        var hamiltonian = Models.Ising(lattice, 0, j: Between(0.3, 0.7), hz: Between(0.1, 0.5));
        return Quench(hamiltonian, AnyProduct(lattice.Sites), end, Local(lattice.Centre)) with
        {
            Drives = [Smooth(Models.Xyz(lattice, hx: Between(0.3, 1)), end)],
        };
    }

    /// <summary>Magnons in a shaken lattice. The drive may make up for a tilt that would stop their hops.</summary>
    public Problem Magnons()
    {
        var lattice = Pick(WideLattice(), Lattice.Chain(24));
        var (tilt, frequency) = (Pick(0, 1), Between(2, 8));
        var slope = Field(lattice, frequency / 2, site => site % 2);
        var hamiltonian = Models.Xxz(lattice, Pick(0, Between(0, 0.3)), j: 0.25) + (tilt * slope);
        var observable = PauliString.Z(Near(lattice, lattice.Centre, 7));
        return Quench(hamiltonian, FewMagnons(lattice, Pick(1, 2)), Between(0.5, 2), observable) with
        {
            Drives = [Drive.Cosine(slope, frequency, Between(0.3, 2), Between(0, 6))],
        };
    }

    /// <summary>A free Ising chain that is driven everywhere, or at one site from which a signal must arrive.</summary>
    public Problem FreeChain()
    {
        var lattice = Lattice.Chain(Pick(18, 24));
        var end = Between(1, 4);
        var driven = Pick<PauliSum>(Models.Xyz(lattice, hx: Between(0.3, 1.5)), PauliString.X(Near(lattice, lattice.Centre, 9)));
        var hamiltonian = Models.Ising(lattice, Between(0.3, 1.5));
        return Quench(hamiltonian, ProductState.Repeat(Pick("+", "0"), lattice.Sites), end, PauliString.X(lattice.Centre)) with
        {
            Drives = [Smooth(driven, end)],
        };
    }

    public Problem KickedIsing()
    {
        var lattice = SmallLattice();
        var coupling = Models.Ising(lattice, 0, j: Pick(Math.PI / 4, Between(0.1, 0.6)), hz: Pick(0, Between(0, 0.5)));
        return Circuit(lattice, Pick(3, 5, 8), Models.Xyz(lattice, hx: Between(0.05, 0.7)), coupling);
    }

    /// <summary>XXZ gates on the even bonds of a chain, and then on the odd ones.</summary>
    public Problem Brickwork()
    {
        var chain = Lattice.Chain(IsLarge ? 17 : 12);
        var (hop, interaction) = (Between(0.1, 0.5), Between(0, 0.3));
        var (letters, letter) = Pick(("01", Pauli.Z), ("00011", Pauli.Z), ("+0r1", Letter()));
        return Circuit(chain, Pick(3, 5, 8), Layer(0), Layer(1)) with
        {
            State = ProductState.Repeat(letters, chain.Sites),
            Observable = new PauliString((chain.Centre, letter)),
        };

        PauliSum Layer(int parity) =>
            Models.Xxz(Lattice.FromBonds([.. chain.Bonds.Where(bond => bond.From % 2 == parity)]), interaction, j: hop);
    }

    private Problem Circuit(Lattice lattice, int periods, PauliSum first, PauliSum second) =>
        Quench(PauliSum.Zero, AnyProduct(lattice.Sites), 2 * periods, Local(lattice.Centre)) with
        {
            Drives = [Drive.Pulse(first, 2, 0, 1), Drive.Pulse(second, 2, 1, 2)],
            Times = TimeGrid.Uniform(2 * periods, 2),
        };

    private Drive Smooth(PauliSum driven, double end) => Pick(
        Drive.Cosine(driven, Between(0.5, 6), phase: Pick(0, Math.PI / 2)),
        Drive.Ramp(driven, (Pick(0, end / 2), 0), (end, 1)));
}
