namespace QuantumShadow.Classical;

/// <summary>Spin Hamiltonians on a <see cref="Lattice"/>. A field is one number, or an array with one for each site.</summary>
public static class Models
{
    /// <summary>The mixed-field Ising model, j Σ XX + Σ hx X + Σ hz Z, the first sum over bonds.</summary>
    /// <param name="lattice">The sites and bonds.</param>
    /// <param name="hz">The transverse field: the small parameter that makes pruning pay.</param>
    /// <param name="j">The coupling.</param>
    /// <param name="hx">The longitudinal field; 1 if null.</param>
    public static PauliSum Mfim(Lattice lattice, SiteField hz, double j = 1, SiteField? hx = null)
    {
        ArgumentNullException.ThrowIfNull(lattice);
        return new TermList(lattice.Sites * (lattice.Extents.Count + 2.0))
            .OnBonds(lattice, Refusal.RequireFinite("hamiltonian.j", j), Pauli.X, Pauli.X)
            .OnSites(lattice, (hx ?? 1).Checked("hamiltonian.hx", lattice), Pauli.X)
            .OnSites(lattice, hz.Checked("hamiltonian.hz", lattice), Pauli.Z)
            .Sum();
    }

    /// <summary>The XXZ model, j Σ (XX + YY) + jz Σ ZZ + Σ hz Z, the first two sums over bonds.</summary>
    /// <param name="lattice">The sites and bonds.</param>
    /// <param name="jz">The interaction: the small parameter that makes pruning pay.</param>
    /// <param name="j">The hopping.</param>
    /// <param name="hz">The longitudinal field; 0 if null.</param>
    public static PauliSum Xxz(Lattice lattice, double jz, double j = 1, SiteField? hz = null)
    {
        ArgumentNullException.ThrowIfNull(lattice);
        return new TermList(lattice.Sites * ((3.0 * lattice.Extents.Count) + 1))
            .OnBonds(lattice, Refusal.RequireFinite("hamiltonian.j", j), Pauli.X, Pauli.X)
            .OnBonds(lattice, j, Pauli.Y, Pauli.Y)
            .OnBonds(lattice, Refusal.RequireFinite("hamiltonian.jz", jz), Pauli.Z, Pauli.Z)
            .OnSites(lattice, (hz ?? 0).Checked("hamiltonian.hz", lattice), Pauli.Z)
            .Sum();
    }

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
        Refusal.RequireFinite("hamiltonian.j", j);
        Refusal.RequireFinite("hamiltonian.alpha", alpha);
        Refusal.RequireFinite("hamiltonian.disorder", disorder);
        hz.Checked("hamiltonian.hz", lattice);
        if (!(range >= 1))
        {
            throw Refusal.Invalid("hamiltonian.range", $"A range of {range} couples no sites. Give 1 or more, or leave it out.");
        }

        var reach = (int)Math.Min(range, lattice.Sites);
        var partners = lattice.Extents.Aggregate(1.0, (box, extent) => box * Math.Min(extent, (2.0 * reach) + 1));
        var terms = new TermList(lattice.Sites * ((partners / 2) + 2), "Use a smaller lattice, or set hamiltonian.range.");
        for (var site = 0; site < lattice.Sites; site++)
        {
            foreach (var other in lattice.Around(site, reach))
            {
                if (other > site && lattice.Distance(site, other) is var distance && distance <= range)
                {
                    terms.Add(j / Math.Pow(distance, alpha), new Bond(site, other), Pauli.X, Pauli.X);
                }
            }
        }

        var field = Enumerable.Range(0, lattice.Sites).Select(site => hz[site] + (disorder * Uniform(seed, site)));
        return terms
            .OnSites(lattice, (hx ?? 1).Checked("hamiltonian.hx", lattice), Pauli.X)
            .OnSites(lattice, new SiteField(field), Pauli.Z)
            .Sum();
    }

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
