namespace QuantumShadow.Classical;

/// <summary>The couplings that a range leaves out on one site, by their sizes.</summary>
/// <param name="Site">The site.</param>
/// <param name="Sum">The sum of those that are left out.</param>
/// <param name="Share">That sum over the sum of all the site's couplings.</param>
/// <param name="Largest">The largest that is left out.</param>
internal sealed record DroppedCouplings(int Site, double Sum, double Share, double Largest);

/// <summary>A coupling J of every pair of sites, which falls with their distance.</summary>
/// <param name="lattice">The sites.</param>
/// <param name="law">J for a pair and its distance.</param>
internal sealed class PairCoupling(Lattice lattice, Func<Bond, double, double> law)
{
    private const string RangeKey = "hamiltonian.range";

    // Beyond this many sites, the central one stands for all.
    private const int MostSitesCompared = 1000;

    /// <summary>j / r^alpha.</summary>
    public static PairCoupling PowerLaw(Lattice lattice, double j, double alpha) =>
        new(lattice, (pair, distance) => j * lattice.Strength(pair) / Math.Pow(distance, alpha));

    /// <summary>c6 / r⁶.</summary>
    public static PairCoupling VanDerWaals(Lattice lattice, double c6) => PowerLaw(lattice, c6, alpha: 6);

    /// <summary>j (1 - 3 cos²θ) / r³, with θ from the third axis.</summary>
    public static PairCoupling Dipolar(Lattice lattice, double j) => new(lattice, (pair, distance) =>
    {
        // At the magic angle only rounding is left.
        const double Rounding = 1e-10;
        var anisotropy = 1 - (3 * Math.Pow(lattice.Rise(pair) / distance, 2));
        return Math.Abs(anisotropy) < Rounding ? 0 : j * lattice.Strength(pair) * anisotropy / Math.Pow(distance, 3);
    });

    /// <summary>A list with room for some terms on each pair within a range, and two on each site.</summary>
    public TermList NewTerms(double range, int onEachPair)
    {
        if (!lattice.HasPairWithin(range))
        {
            var shortest = lattice.ShortestDistance();
            throw Refusal.Invalid(RangeKey, $"A range of {range} couples no sites. Give {shortest:G6} or more, or leave it out.");
        }

        var mostTerms = lattice.Sites * ((onEachPair * lattice.MostWithin(range) / 2) + 2);
        return new TermList(mostTerms, $"Use a smaller lattice, or set {RangeKey}.");
    }

    /// <summary>The other sites within a range of one, each with its J.</summary>
    public IEnumerable<(int Site, double J)> Around(int site, double range) => lattice.Within(site, range)
        .Where(near => near.Site != site)
        .Select(near => (near.Site, Finite(new Bond(site, near.Site), near.Distance)));

    /// <summary>Each pair within a range once, with its J.</summary>
    public IEnumerable<(Bond Pair, double J)> Pairs(double range) =>
        from site in Enumerable.Range(0, lattice.Sites)
        from near in Around(site, range)
        where near.Site > site
        select (new Bond(site, near.Site), near.J);

    /// <summary>What a range leaves out on the site that loses most; null if it leaves out nothing.</summary>
    public DroppedCouplings? Dropped(double range)
    {
        var sites = lattice.Sites <= MostSitesCompared ? Enumerable.Range(0, lattice.Sites) : [lattice.Centre];
        return sites.Select(site => Dropped(site, range)).MaxBy(dropped => dropped.Sum) is { Sum: > 0 } most ? most : null;
    }

    private DroppedCouplings Dropped(int site, double range)
    {
        var kept = lattice.Within(site, range).Select(near => near.Site).ToHashSet();
        double all = 0, sum = 0, largest = 0;
        foreach (var (other, j) in Around(site, double.PositiveInfinity))
        {
            var dropped = kept.Contains(other) ? 0 : Math.Abs(j);
            (all, sum, largest) = (all + Math.Abs(j), sum + dropped, Math.Max(largest, dropped));
        }

        return new DroppedCouplings(site, sum, sum / all, largest);
    }

    private double Finite(Bond pair, double distance) => law(pair, distance) is var j && double.IsFinite(j)
        ? j
        : throw Refusal.Invalid(
            "hamiltonian", $"Sites {pair.From} and {pair.To} are {distance:G3} apart, and their coupling overflows. Check the units.");
}
