namespace QuantumShadow.Classical;

/// <summary>A chain, rectangle or box of sites. On a lattice of w × h × d, the site at (x, y, z) is x + w (y + h z).</summary>
public sealed class Lattice
{
    private const int MaxAxes = 3;
    private const string Key = "hamiltonian.lattice";

    private readonly int[] _extents;

    /// <summary>A lattice with the given length along each of one, two or three axes.</summary>
    /// <exception cref="InvalidProblemException">There are too few or too many axes or sites.</exception>
    public Lattice(IReadOnlyList<int> extents, bool periodic = false)
    {
        ArgumentNullException.ThrowIfNull(extents);
        if (extents.Count is 0 or > MaxAxes)
        {
            throw Refusal.Invalid(
                Key, $"A lattice has one, two or three axes, not {extents.Count}. Write 12, [4, 4] or [3, 3, 3].");
        }

        _extents = [.. extents];
        var sites = 1.0;
        foreach (var extent in _extents)
        {
            sites *= extent >= 1
                ? extent
                : throw Refusal.Invalid(Key, $"A lattice axis has {extent} sites. Give each at least 1.");
        }

        Sites = sites <= Factor.MaxSite
            ? (int)sites
            : throw Refusal.Invalid(
                Key, $"The lattice has {sites:G3} sites, and at most {Factor.MaxSite} can be named. Shrink it.");
        Periodic = periodic;
    }

    /// <summary>The length of each axis.</summary>
    public IReadOnlyList<int> Extents => _extents.AsReadOnly();

    /// <summary>Whether each axis closes into a ring.</summary>
    public bool Periodic { get; }

    /// <summary>The number of sites.</summary>
    public int Sites { get; }

    /// <summary>The site in the middle of each axis: N/2 on a chain, rounded down.</summary>
    public int Centre => Site(Extent(0) / 2, Extent(1) / 2, Extent(2) / 2);

    /// <summary>
    /// Each pair of nearest neighbours once, pointing along its axis. A periodic axis of length 2 has one bond, not two,
    /// and an axis of length 1 has none.
    /// </summary>
    public IReadOnlyList<Bond> Bonds => field ??= FindBonds();

    /// <summary>A line of sites, or a ring.</summary>
    public static Lattice Chain(int sites, bool periodic = false) => new([sites], periodic);

    /// <summary>The number of the site at the given coordinates.</summary>
    /// <exception cref="InvalidProblemException">The point is outside the lattice.</exception>
    public int Site(int x, int y = 0, int z = 0) => (uint)x < Extent(0) && (uint)y < Extent(1) && (uint)z < Extent(2)
        ? x + (Extent(0) * (y + (Extent(1) * z)))
        : throw Refusal.Invalid(Key, $"The point ({x}, {y}, {z}) is outside the lattice {this}. Coordinates count from 0.");

    /// <summary>The Euclidean distance between two sites; the shorter way round on a periodic lattice.</summary>
    public double Distance(int first, int second)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)first, (uint)Sites, nameof(first));
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)second, (uint)Sites, nameof(second));
        var squared = 0.0;
        foreach (var extent in _extents)
        {
            var apart = Math.Abs((first % extent) - (second % extent));
            double shortest = Periodic ? Math.Min(apart, extent - apart) : apart;
            squared += shortest * shortest;
            (first, second) = (first / extent, second / extent);
        }

        return Math.Sqrt(squared);
    }

    /// <summary>The extents, such as <c>4 × 4</c>.</summary>
    public override string ToString() => string.Join(" × ", _extents);

    /// <summary>The length of an axis; 1 for an axis that the lattice does not have.</summary>
    internal int Extent(int axis) => axis < _extents.Length ? _extents[axis] : 1;

    /// <summary>The sites, each once, that are at most <paramref name="reach"/> steps from a site along every axis.</summary>
    internal IEnumerable<int> Around(int site, int reach) =>
        from z in AlongAxis(2, site / Extent(0) / Extent(1), reach)
        from y in AlongAxis(1, site / Extent(0) % Extent(1), reach)
        from x in AlongAxis(0, site % Extent(0), reach)
        select Site(x, y, z);

    private IEnumerable<int> AlongAxis(int axis, int centre, int reach)
    {
        var extent = Extent(axis);
        if (Periodic && (2L * reach) + 1 < extent)
        {
            return Enumerable.Range(centre - reach + extent, (2 * reach) + 1).Select(place => place % extent);
        }

        var (first, last) = Periodic ? (0, extent - 1) : (Math.Max(0, centre - reach), Math.Min(extent - 1, centre + reach));
        return Enumerable.Range(first, last - first + 1);
    }

    private List<Bond> FindBonds()
    {
        var bonds = new List<Bond>(Sites * _extents.Length);
        for (var site = 0; site < Sites; site++)
        {
            var stride = 1;
            foreach (var extent in _extents)
            {
                if (site / stride % extent < extent - 1)
                {
                    bonds.Add(new Bond(site, site + stride));
                }
                else if (Periodic && extent > 2)
                {
                    bonds.Add(new Bond(site, site - (stride * (extent - 1))));
                }

                stride *= extent;
            }
        }

        return bonds;
    }
}

/// <summary>Two neighbouring sites.</summary>
/// <param name="From">A site.</param>
/// <param name="To">The next site along an axis.</param>
public readonly record struct Bond(int From, int To);
