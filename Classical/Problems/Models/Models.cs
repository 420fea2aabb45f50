namespace QuantumShadow.Classical;

/// <summary>
/// Spin Hamiltonians on a <see cref="Lattice"/>. A field is one number, or an array with one for each site. A coupling is
/// multiplied by the <see cref="Lattice.Strength"/> of its bond.
/// </summary>
public static class Models
{
    /// <summary>Σ (jx XX + jy YY + jz ZZ) over bonds, plus Σ (hx X + hy Y + hz Z) over sites.</summary>
    public static PauliSum Xyz(
        Lattice lattice,
        double jx = 0,
        double jy = 0,
        double jz = 0,
        SiteField hx = default,
        SiteField hy = default,
        SiteField hz = default)
    {
        ArgumentNullException.ThrowIfNull(lattice);
        var onEachBond = (jx == 0 ? 0 : 1) + (jy == 0 ? 0 : 1) + (jz == 0 ? 0 : 1);
        var onEachSite = (hx.IsZero ? 0 : 1) + (hy.IsZero ? 0 : 1) + (hz.IsZero ? 0 : 1);
        return new TermList((onEachBond * lattice.MostBonds) + ((double)onEachSite * lattice.Sites))
            .OnBonds(lattice, Refusal.RequireFinite("hamiltonian.jx", jx), Pauli.X, Pauli.X)
            .OnBonds(lattice, Refusal.RequireFinite("hamiltonian.jy", jy), Pauli.Y, Pauli.Y)
            .OnBonds(lattice, Refusal.RequireFinite("hamiltonian.jz", jz), Pauli.Z, Pauli.Z)
            .OnSites(lattice, hx.Checked("hamiltonian.hx", lattice), Pauli.X)
            .OnSites(lattice, hy.Checked("hamiltonian.hy", lattice), Pauli.Y)
            .OnSites(lattice, hz.Checked("hamiltonian.hz", lattice), Pauli.Z)
            .Sum();
    }

    /// <summary>The Ising model, j Σ ZZ + Σ hx X + Σ hz Z, the first sum over bonds.</summary>
    /// <param name="lattice">The sites and bonds.</param>
    /// <param name="hx">The transverse field.</param>
    /// <param name="j">The coupling.</param>
    /// <param name="hz">The longitudinal field.</param>
    public static PauliSum Ising(Lattice lattice, SiteField hx, double j = 1, SiteField hz = default) =>
        Xyz(lattice, jz: Coupling(j), hx: hx, hz: hz);

    /// <summary>The Heisenberg model, j Σ (XX + YY + ZZ) + Σ hz Z, the first sum over bonds.</summary>
    public static PauliSum Heisenberg(Lattice lattice, double j = 1, SiteField hz = default) =>
        Xyz(lattice, jx: Coupling(j), jy: j, jz: j, hz: hz);

    /// <summary>The mixed-field Ising model, j Σ XX + Σ hx X + Σ hz Z, the first sum over bonds.</summary>
    /// <param name="lattice">The sites and bonds.</param>
    /// <param name="hz">The transverse field: the small parameter that makes pruning pay.</param>
    /// <param name="j">The coupling.</param>
    /// <param name="hx">The longitudinal field; 1 if null.</param>
    public static PauliSum Mfim(Lattice lattice, SiteField hz, double j = 1, SiteField? hx = null) =>
        Xyz(lattice, jx: Coupling(j), hx: hx ?? 1, hz: hz);

    /// <summary>The XXZ model, j Σ (XX + YY) + jz Σ ZZ + Σ hz Z, the first two sums over bonds.</summary>
    /// <param name="lattice">The sites and bonds.</param>
    /// <param name="jz">The interaction: the small parameter that makes pruning pay.</param>
    /// <param name="j">The hopping.</param>
    /// <param name="hz">The longitudinal field; 0 if null.</param>
    public static PauliSum Xxz(Lattice lattice, double jz, double j = 1, SiteField? hz = null) =>
        Xyz(lattice, jx: Coupling(j), jy: j, jz: jz, hz: hz ?? 0);

    /// <summary>The power-law Ising model, j Σ XX / distance^alpha + Σ hx X + Σ (hz + disorder r) Z, over all pairs.</summary>
    /// <param name="lattice">The sites and their distances.</param>
    /// <param name="hz">The mean transverse field.</param>
    /// <param name="j">The coupling of neighbours.</param>
    /// <param name="hx">The longitudinal field; 1 if null.</param>
    /// <param name="alpha">The power of the decay.</param>
    /// <param name="disorder">The half-width of the random field: each r is uniform in (-1, 1).</param>
    /// <param name="seed">Fixes every r, on any machine and in any release. A site keeps its r when the lattice grows.</param>
    /// <param name="range">The longest distance that is coupled. All pairs of a very large lattice do not fit in memory.</param>
    public static PauliSum PowerLawIsing(
        Lattice lattice,
        SiteField hz,
        double j = 1,
        SiteField? hx = null,
        double alpha = 2,
        double disorder = 0,
        long seed = 0,
        double range = double.PositiveInfinity)
    {
        ArgumentNullException.ThrowIfNull(lattice);
        var coupling = PairCoupling.PowerLaw(lattice, Coupling(j), Refusal.RequireFinite("hamiltonian.alpha", alpha));
        var terms = coupling.NewTerms(range, onEachPair: 1);
        var field = RandomField(lattice, disorder, seed, mean: hz);
        foreach (var (pair, strength) in coupling.Pairs(range))
        {
            terms.Add(strength, pair, Pauli.X, Pauli.X);
        }

        return terms
            .OnSites(lattice, (hx ?? 1).Checked("hamiltonian.hx", lattice), Pauli.X)
            .OnSites(lattice, field, Pauli.Z)
            .Sum();
    }

    /// <summary>Rydberg atoms, Σ (omega/2) X - Σ delta n + c6 Σ n n / r⁶ over all pairs, with n = (1 - Z)/2.</summary>
    /// <param name="lattice">The atoms and their distances.</param>
    /// <param name="omega">The Rabi frequency.</param>
    /// <param name="delta">The detuning.</param>
    /// <param name="c6">The van der Waals coefficient.</param>
    /// <param name="range">The longest distance that is coupled.</param>
    public static PauliSum Rydberg(Lattice lattice, SiteField omega, SiteField delta, double c6, double range = double.PositiveInfinity)
    {
        ArgumentNullException.ThrowIfNull(lattice);
        omega.Checked("hamiltonian.omega", lattice);
        delta.Checked("hamiltonian.delta", lattice);
        var coupling = PairCoupling.VanDerWaals(lattice, Refusal.RequireFinite("hamiltonian.c6", c6));
        var terms = coupling.NewTerms(range, onEachPair: 1);
        var constant = 0.0;
        for (var site = 0; site < lattice.Sites; site++)
        {
            // n n = (1 - Z - Z + ZZ)/4. Summed in order of size, like sites get the very same field.
            var partners = coupling.Around(site, range).ToList();
            var shift = partners.Select(partner => partner.J).Order().Sum();
            terms.Add(omega[site] / 2, site, Pauli.X).Add((delta[site] / 2) - (shift / 4), site, Pauli.Z);
            constant += (shift / 8) - (delta[site] / 2);
            foreach (var (other, strength) in partners.Where(partner => partner.Site > site))
            {
                terms.Add(strength / 4, new Bond(site, other), Pauli.Z, Pauli.Z);
            }
        }

        return terms.Sum() + constant;
    }

    /// <summary>Dipoles, j Σ (1 - 3 cos²θ)/r³ (ZZ - (XX + YY)/2) + Σ hz Z over all pairs, with θ from the third axis.</summary>
    /// <param name="lattice">The spins and their places. A graph lies in the plane.</param>
    /// <param name="j">The coupling of two spins in the plane, at a distance of 1.</param>
    /// <param name="hz">The field along the third axis.</param>
    /// <param name="range">The longest distance that is coupled.</param>
    public static PauliSum Dipolar(Lattice lattice, double j = 1, SiteField hz = default, double range = double.PositiveInfinity)
    {
        ArgumentNullException.ThrowIfNull(lattice);
        var coupling = PairCoupling.Dipolar(lattice, Coupling(j));
        var terms = coupling.NewTerms(range, onEachPair: 3);
        foreach (var (pair, strength) in coupling.Pairs(range))
        {
            terms.Add(strength, pair, Pauli.Z, Pauli.Z);
            terms.Add(-strength / 2, pair, Pauli.X, Pauli.X).Add(-strength / 2, pair, Pauli.Y, Pauli.Y);
        }

        return terms.OnSites(lattice, hz.Checked("hamiltonian.hz", lattice), Pauli.Z).Sum();
    }

    /// <summary>The field mean + disorder r, with an r for each site that is uniform in (-1, 1). Any model takes it.</summary>
    /// <param name="lattice">The sites.</param>
    /// <param name="disorder">The half-width.</param>
    /// <param name="seed">Fixes every r, on any machine and in any release. A site keeps its r when the lattice grows.</param>
    /// <param name="mean">The field without disorder.</param>
    public static SiteField RandomField(Lattice lattice, double disorder, long seed = 0, SiteField mean = default)
    {
        ArgumentNullException.ThrowIfNull(lattice);
        mean.Checked("hamiltonian.hz", lattice);
        return Refusal.RequireFinite("hamiltonian.disorder", disorder) == 0
            ? mean
            : new SiteField(Enumerable.Range(0, lattice.Sites).Select(site => mean[site] + (disorder * Uniform(seed, site))));
    }

    private static double Coupling(double j) => Refusal.RequireFinite("hamiltonian.j", j);

    /// <summary>A draw of SplitMix64, mapped into (-1, 1). System.Random promises no sequence across .NET versions.</summary>
    private static double Uniform(long seed, int draw)
    {
        var bits = (ulong)seed + (((ulong)draw + 1) * 0x9E3779B97F4A7C15);
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        bits ^= bits >> 31;
        return Math.ScaleB((bits >> 12) + 0.5, -51) - 1;
    }
}
