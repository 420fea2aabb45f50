namespace QuantumShadow.Classical;

/// <summary>
/// Sites and the bonds between them: a repeated <see cref="LatticeShape"/>, any graph, or any points in space. On a lattice of
/// w × h × d cells with n sites each, site k of the cell at (x, y, z) is k + n (x + w (y + h z)).
/// </summary>
public sealed class Lattice
{
    private const int MaxAxes = 3;
    private const int LongestLoopShown = 12;
    private const string Key = "hamiltonian.lattice";

    private readonly int[] _extents;

    // A lattice has one of these: a crystal, its bonds as they were listed, or its sites' positions.
    private readonly Crystal? _crystal;
    private readonly BondList? _listed;
    private readonly SitePositions? _positions;

    /// <summary>A chain, rectangle or box with the given length along each of one, two or three axes.</summary>
    /// <exception cref="InvalidProblemException">There are too few or too many axes or sites.</exception>
    public Lattice(IReadOnlyList<int> extents, bool periodic = false)
        : this(LatticeShape.Square, extents, _ => periodic)
    {
    }

    private Lattice(LatticeShape shape, IReadOnlyList<int> extents, Func<int, bool> isRing)
    {
        ArgumentNullException.ThrowIfNull(extents);
        if (extents.Count is 0 or > MaxAxes)
        {
            throw Refusal.Invalid(
                Key, $"A lattice has one, two or three axes, not {extents.Count}. Write 12, [4, 4] or [3, 3, 3].");
        }

        var cell = UnitCell.Of(shape);
        if (cell.IsSkew && extents.Count != 2)
        {
            throw Refusal.Invalid(
                Key, $"This shape has two axes, not {extents.Count}. Count its cells along each, as in [4, 3].");
        }

        double sites = cell.Basis.Length;
        foreach (var extent in extents)
        {
            sites *= extent >= 1
                ? extent
                : throw Refusal.Invalid(Key, $"A lattice axis has {extent} sites. Give each at least 1.");
        }

        Sites = sites <= Factor.MaxSite
            ? (int)sites
            : throw Refusal.Invalid(
                Key, $"The lattice has {sites:G3} sites, and at most {Factor.MaxSite} can be named. Shrink it.");
        bool[] periodic = [.. Enumerable.Range(0, extents.Count).Select(isRing)];
        (Shape, PeriodicAxes, _extents) = (shape, periodic.AsReadOnly(), [.. extents]);
        _crystal = new Crystal(cell, _extents, periodic);
    }

    internal Lattice(BondList bonds, int sites) => (_listed, Sites, _extents) = (bonds, sites, [sites]);

    private Lattice(SitePositions positions) => (_positions, Sites, _extents) = (positions, positions.Count, [positions.Count]);

    /// <summary>The pattern that is repeated; null for a graph, and for positions.</summary>
    public LatticeShape? Shape { get; }

    /// <summary>The cells along each axis. A graph or a list of positions has one axis, with all its sites.</summary>
    public IReadOnlyList<int> Extents => _extents.AsReadOnly();

    /// <summary>Whether every axis closes into a ring.</summary>
    public bool Periodic => !PeriodicAxes.Contains(false);

    /// <summary>For each axis, whether it closes into a ring.</summary>
    public IReadOnlyList<bool> PeriodicAxes { get; } = [false];

    /// <summary>The number of sites.</summary>
    public int Sites { get; }

    /// <summary>
    /// The first site of the cell in the middle of each axis: N/2 on a chain, rounded down. On a graph, a site whose farthest
    /// site is nearest. Among positions, the site nearest to their mean.
    /// </summary>
    public int Centre => _crystal?.Centre ?? _positions?.Centre ?? Graph.Centre();

    /// <summary>
    /// Each pair of nearest neighbours once, pointing along its axis. A periodic axis of length 2 has one bond, not two,
    /// and an axis of length 1 has none. Among positions, the pairs within 1.2 times the distance that joins up all sites.
    /// </summary>
    public IReadOnlyList<Bond> Bonds => field ??= _listed?.Bonds ?? _positions?.Bonds() ?? _crystal!.Bonds();

    /// <summary>No fewer than the bonds, and known without listing them.</summary>
    internal double MostBonds => _crystal?.MostBonds ?? Bonds.Count;

    /// <summary>The axes that are longer than 2, so that a ladder has one. A graph counts as one.</summary>
    internal int Dimensions => Math.Max(1, _positions?.Dimensions ?? _extents.Count(extent => extent > 2));

    internal BondGraph Graph => field ??= new BondGraph(Sites, Bonds);

    /// <summary>A line of sites, or a ring.</summary>
    public static Lattice Chain(int sites, bool periodic = false) => new([sites], periodic);

    /// <summary>A lattice of some shape, with the given number of cells along each axis.</summary>
    /// <exception cref="InvalidProblemException">There are too few or too many axes or sites.</exception>
    public static Lattice Of(LatticeShape shape, IReadOnlyList<int> cells, bool periodic = false) => new(shape, cells, _ => periodic);

    /// <summary>Sites at any points, such as atoms in tweezers.</summary>
    /// <param name="positions">The x, and perhaps y and z, of each site. Distances are in their unit.</param>
    /// <exception cref="InvalidProblemException">Two sites are at one point, or their coordinates are not alike in number.</exception>
    public static Lattice FromPositions(IReadOnlyList<IReadOnlyList<double>> positions)
    {
        ArgumentNullException.ThrowIfNull(positions);
        return new Lattice(new SitePositions(positions));
    }

    /// <summary>Any graph. A pair that is listed once in each direction, as in a coupling map, is one bond.</summary>
    /// <param name="bonds">The pairs of neighbours.</param>
    /// <param name="strengths">A factor on the couplings of each bond; all 1 if null.</param>
    /// <param name="sites">The number of sites; if null, the highest site named plus 1.</param>
    /// <exception cref="InvalidProblemException">A bond is listed twice, joins a site to itself, or lies outside.</exception>
    public static Lattice FromBonds(IReadOnlyList<Bond> bonds, IReadOnlyList<double>? strengths = null, int? sites = null)
    {
        ArgumentNullException.ThrowIfNull(bonds);
        ArgumentOutOfRangeException.ThrowIfNotEqual(strengths?.Count ?? bonds.Count, bonds.Count, nameof(strengths));
        var list = new BondList();
        for (var index = 0; index < bonds.Count; index++)
        {
            if (list.Add(bonds[index].From, bonds[index].To, strengths?[index] ?? 1) is { } fault)
            {
                throw Refusal.Invalid(BondList.Key, $"{fault}");
            }
        }

        return list.ToLattice(sites);
    }

    /// <summary>The same cells with each axis closed into a ring or left open: a cylinder, if they differ.</summary>
    /// <exception cref="InvalidProblemException">There is not one choice for each axis of a repeated shape.</exception>
    public Lattice WithPeriodicAxes(params IReadOnlyList<bool> periodic)
    {
        ArgumentNullException.ThrowIfNull(periodic);
        const string PeriodicKey = "hamiltonian.periodic";
        var shape = Shape ?? throw Refusal.Invalid(PeriodicKey, $"Bonds and positions have no axes to close. Use a lattice.");
        return periodic.Count == _extents.Length
            ? new Lattice(shape, _extents, axis => periodic[axis])
            : throw Refusal.Invalid(
                PeriodicKey, $"The lattice {this} needs one true or false for each axis, and {PeriodicKey} lists {periodic.Count}.");
    }

    /// <summary>The factor on the couplings of a bond: 1, unless a graph gave it another.</summary>
    public double Strength(Bond bond) => _listed?.Strength(bond) ?? 1;

    /// <summary>The number of the site at the given coordinates; of the first site, if a cell has several.</summary>
    /// <exception cref="InvalidProblemException">The point is outside the lattice.</exception>
    public int Site(int x, int y = 0, int z = 0) => _crystal?.Contains(x, y, z) ?? ((uint)x < Sites && (y, z) == (0, 0))
        ? _crystal?.Site(x, y, z) ?? x
        : throw Refusal.Invalid(Key, $"The point ({x}, {y}, {z}) is outside the lattice {this}. Coordinates count from 0.");

    /// <summary>
    /// The Euclidean distance between two sites, in bonds; the shorter way round on a periodic lattice. On a graph, the bonds on
    /// the shortest path, or infinity if there is none. Among positions, it is in their unit.
    /// </summary>
    public double Distance(int first, int second)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)first, (uint)Sites, nameof(first));
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)second, (uint)Sites, nameof(second));
        return _crystal?.Distance(first, second) ?? _positions?.Distance(first, second)
            ?? (Graph.Walk(first).TryGetValue(second, out var arrival) ? arrival.Steps : double.PositiveInfinity);
    }

    /// <summary>The extents, such as <c>4 × 4</c>.</summary>
    public override string ToString() => string.Join(" × ", _extents);

    /// <summary>Where a site lies on the page; null on a graph, and in three dimensions. Given positions keep their unit.</summary>
    internal (double X, double Y)? Position(int site) =>
        _extents is [_, _, > 1] ? null : _crystal?.Position(site) ?? _positions?.Position(site);

    /// <summary>The step on the page along a bond, where sites have a <see cref="Position"/>.</summary>
    internal (double X, double Y) Step(Bond bond) => _crystal?.Step(bond) ?? _positions!.Step(bond);

    /// <summary>How far apart two sites are along the third axis, up to a sign. A graph lies in the plane.</summary>
    internal double Rise(Bond pair) => _crystal?.Rise(pair.From, pair.To) ?? _positions?.Rise(pair.From, pair.To) ?? 0;

    /// <summary>The least distance between two sites: one bond, unless they have positions.</summary>
    internal double ShortestDistance() => _positions?.Shortest() ?? 1;

    /// <summary>Whether a range is as long as <see cref="ShortestDistance"/>. Any range above 0 serves a lone site.</summary>
    internal bool HasPairWithin(double range) => _positions is null
        ? range >= 1
        : range > 0 && (Sites == 1 || Enumerable.Range(0, Sites).Any(site => Within(site, range).Skip(1).Any()));

    /// <summary>The sites within a range of a site, itself included, with their distances.</summary>
    internal IEnumerable<(int Site, double Distance)> Within(int site, double range) => _crystal is null
        ? _positions?.Within(site, range) ?? Graph.Walk(site, range).Select(reached => (reached.Key, (double)reached.Value.Steps))
        : _crystal.Around(site, range).Select(other => (other, distance: _crystal.Distance(site, other)))
            .Where(near => near.distance <= range);

    /// <summary>About the most sites that lie within a range of one.</summary>
    internal double MostWithin(double range) => _crystal?.MostAround(range) ?? Within(Centre, range).Count();

    /// <summary>0 or 1 for each site, so that neighbours differ and site 0 has 0.</summary>
    /// <param name="key">The key that is blamed where a loop of odd length makes that impossible.</param>
    /// <param name="wanted">What needs the sublattices.</param>
    /// <param name="cure">What to do then.</param>
    internal byte[] Sublattices(string key, string wanted, string cure)
    {
        var (sides, loop) = Graph.Sublattices();
        if (sides is not null)
        {
            return sides;
        }

        var shown = string.Join(", ", loop!.Take(LongestLoopShown))
            + (loop!.Length > LongestLoopShown ? $", ... {loop[^1]}" : "");
        var reason = $"sites {shown} form an odd loop of {loop.Length} bonds, so neighbours cannot all be opposite";
        throw Refusal.Invalid(key, $"This lattice has no {wanted}: {reason}. {cure}");
    }
}
