namespace QuantumShadow.Classical;

/// <summary>
/// Fermion operators as Pauli sums, by the Jordan-Wigner map: mode j is site j, and 1 is occupied. Combine them with
/// the arithmetic of <see cref="PauliSum"/>.
/// </summary>
public static class Fermion
{
    /// <summary>a†(j) = Z(0)…Z(j-1) (X(j) - iY(j))/2.</summary>
    public static PauliSum Create(int mode) => Product(FermionFactor.Create(Checked(mode)));

    /// <summary>a(j) = Z(0)…Z(j-1) (X(j) + iY(j))/2.</summary>
    public static PauliSum Annihilate(int mode) => Product(FermionFactor.Annihilate(Checked(mode)));

    /// <summary>n(j) = a†(j) a(j) = (1 - Z(j))/2.</summary>
    public static PauliSum Number(int mode) => Product(FermionFactor.Number(Checked(mode)));

    /// <summary>a†(i) a(j) + a†(j) a(i), at a cost that grows with |i - j| alone.</summary>
    public static PauliSum Hop(int from, int to)
    {
        var terms = new TermBuffer();
        JordanWigner.AddHop(1, Checked(from), Checked(to), terms);
        return terms.ToSum();
    }

    /// <summary>
    /// The product of Majorana operators in the order given, with γ(2j) = a†(j) + a(j) and γ(2j + 1) = i (a†(j) - a(j)).
    /// It is one Pauli string times a power of i, and each Pauli string arises from one set of indices.
    /// </summary>
    public static PauliSum Majorana(params ReadOnlySpan<int> indices) =>
        Product([.. indices.ToArray().Select(index => FermionFactor.Majorana(Checked(index, perMode: 2)))]);

    /// <summary>The ascending indices whose <see cref="Majorana"/> product is this string, up to a power of i.</summary>
    public static IReadOnlyList<int> MajoranaIndices(PauliString pauli)
    {
        var indices = new List<int>();
        var (crossed, above) = (false, pauli.Sites);
        foreach (var (site, letter) in pauli.Factors.Reverse())
        {
            AddCrossedModes(site + 1);
            switch (crossed ? letter ^ Pauli.Z : letter)
            {
                case Pauli.Z:
                    indices.AddRange((2 * site) + 1, 2 * site);
                    break;
                case not Pauli.I and var own:
                    indices.Add((2 * site) + (own == Pauli.Y ? 1 : 0));
                    crossed = !crossed;
                    break;
            }

            above = site;
        }

        AddCrossedModes(0);
        indices.Reverse();
        return indices;

        // Under an odd number of Majoranas, a site without a letter needs both of its own to cancel their Z.
        void AddCrossedModes(int lowest)
        {
            for (var index = (2 * above) - 1; crossed && index >= 2 * lowest; index--)
            {
                indices.Add(index);
            }
        }
    }

    /// <summary>
    /// The Hubbard model, -t Σ (a†a + h.c.) + u Σ n↑ n↓. It has two sites for each site i of the lattice: 2i is spin up
    /// and 2i + 1 spin down.
    /// </summary>
    /// <exception cref="LimitExceededException">The lattice passes the input limits.</exception>
    public static PauliSum Hubbard(Lattice lattice, double u, double t = 1)
    {
        ArgumentNullException.ThrowIfNull(lattice);
        InputLimits.RequireSites(2.0 * lattice.Sites, "hamiltonian.lattice");
        InputLimits.RequireTerms(4.0 * (lattice.Sites + lattice.Bonds.Count), "hamiltonian.lattice");
        InputLimits.RequireLetters(lattice.Bonds.Sum(bond => 8.0 * Math.Abs(bond.To - bond.From)), "hamiltonian.lattice");
        var terms = new TermBuffer();
        foreach (var bond in lattice.Bonds)
        {
            var hopping = -t * lattice.Strength(bond);
            JordanWigner.AddHop(hopping, 2 * bond.From, 2 * bond.To, terms);
            JordanWigner.AddHop(hopping, (2 * bond.From) + 1, (2 * bond.To) + 1, terms);
        }

        for (var site = 0; site < lattice.Sites; site++)
        {
            JordanWigner.Expand(u, [FermionFactor.Number(2 * site), FermionFactor.Number((2 * site) + 1)], terms);
        }

        return terms.ToSum();
    }

    /// <summary>-Σ mu (n↑ + n↓) + Σ hz (n↑ - n↓), to be added to <see cref="Hubbard"/>.</summary>
    /// <param name="lattice">The sites.</param>
    /// <param name="mu">The chemical potential, which may differ from site to site.</param>
    /// <param name="hz">The Zeeman field.</param>
    public static PauliSum Fields(Lattice lattice, SiteField mu = default, SiteField hz = default)
    {
        ArgumentNullException.ThrowIfNull(lattice);
        mu.Checked("hamiltonian.mu", lattice);
        hz.Checked("hamiltonian.hz", lattice);
        var terms = new TermBuffer();
        for (var site = 0; site < lattice.Sites && !(mu.IsZero && hz.IsZero); site++)
        {
            JordanWigner.Expand(hz[site] - mu[site], [FermionFactor.Number(2 * site)], terms);
            JordanWigner.Expand(-hz[site] - mu[site], [FermionFactor.Number((2 * site) + 1)], terms);
        }

        return terms.ToSum();
    }

    /// <summary>The mean of ±(n↑ - n↓) over the sites of a <see cref="Hubbard"/> model, with + on site 0.</summary>
    /// <exception cref="InvalidProblemException">The lattice has a loop of odd length.</exception>
    public static PauliSum StaggeredMagnetization(Lattice lattice)
    {
        ArgumentNullException.ThrowIfNull(lattice);
        return Fields(lattice, hz: Observables.StaggeredMean(lattice));
    }

    private static PauliSum Product(params Span<FermionFactor> factors)
    {
        var terms = new TermBuffer();
        JordanWigner.Expand(1, factors, terms);
        return terms.ToSum();
    }

    private static int Checked(int index, int perMode = 1)
    {
        InputLimits.RequireSites((index / perMode) + 1.0);
        return index >= 0 ? index : throw new InvalidProblemException("A fermion mode is negative. Modes count from 0.");
    }
}
