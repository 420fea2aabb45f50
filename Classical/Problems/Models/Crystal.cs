namespace QuantumShadow.Classical;

/// <summary>
/// A unit cell of n sites, repeated w × h × d times. Site k of the cell at (x, y, z) is k + n (x + w (y + h z)).
/// </summary>
internal sealed class Crystal(UnitCell cell, int[] extents, bool[] periodic)
{
    private readonly int _width = extents[0];
    private readonly int _height = extents.Length > 1 ? extents[1] : 1;
    private readonly int _depth = extents.Length > 2 ? extents[2] : 1;
    private readonly List<CellLink> _links = cell.Links(extents.Length);

    /// <summary>The first site of the cell in the middle of each axis.</summary>
    public int Centre => Site(_width / 2, _height / 2, _depth / 2);

    /// <summary>The number of bonds, if every axis closed into a ring.</summary>
    public double MostBonds => (double)_links.Count * _width * _height * _depth;

    private int PerCell => cell.Basis.Length;

    public bool Contains(int x, int y, int z) => (uint)x < _width && (uint)y < _height && (uint)z < _depth;

    /// <summary>The first site of a cell.</summary>
    public int Site(int x, int y, int z) => PerCell * (x + (_width * (y + (_height * z))));

    public List<Bond> Bonds()
    {
        var bonds = new List<Bond>((int)Math.Min(MostBonds, Array.MaxLength));
        for (var first = 0; first < PerCell * _width * _height * _depth; first += PerCell)
        {
            var (x, y, z) = CellOf(first);
            foreach (var link in _links)
            {
                if (Contains(IsRing(0) ? x : x + link.X, IsRing(1) ? y : y + link.Y, IsRing(2) ? z : z + link.Z))
                {
                    var other = Site((x + link.X + _width) % _width, (y + link.Y) % _height, (z + link.Z) % _depth);
                    bonds.Add(new Bond(first + link.From, other + link.To));
                }
            }
        }

        // Round a ring of one or two cells, a site meets itself or meets a neighbour twice.
        return extents.Where((_, axis) => IsRing(axis)).Any(extent => extent <= 2)
            ? [.. bonds.Where(bond => bond.From != bond.To).DistinctBy(bond => bond.Ascending)]
            : bonds;
    }

    /// <summary>The Euclidean distance in bonds; on a torus or a cylinder, that to the nearest image.</summary>
    public double Distance(int first, int second)
    {
        var (from, to) = (Coordinates(first), Coordinates(second));
        var (u, v, w) = (to.U - from.U, to.V - from.V, Rise(first, second));
        if (!IsRing(0) || !IsRing(1))
        {
            u = IsRing(0) ? NearestImage(u, Period(_width), target: cell.IsSkew ? -v / 2 : 0) : u;
            v = IsRing(1) ? NearestImage(v, Period(_height), target: cell.IsSkew ? -u / 2 : 0) : v;
            return Math.Sqrt(cell.Squared(u, v, w));
        }

        // The nearest image is at most one turn away along the longer axis, and for each such turn the best u follows.
        (u, v) = _width <= _height ? (u, v) : (v, u);
        var (shorter, longer) = (Period(Math.Min(_width, _height)), Period(Math.Max(_width, _height)));
        var least = double.PositiveInfinity;
        for (var turns = -1; turns <= 1; turns++)
        {
            var along = v + (turns * longer);
            var across = NearestImage(u, shorter, target: cell.IsSkew ? -along / 2 : 0);
            least = Math.Min(least, cell.Squared(across, along, w));
        }

        return Math.Sqrt(least);
    }

    /// <summary>How far one site lies above another, along the third axis; round a ring, the shorter way.</summary>
    public double Rise(int first, int second)
    {
        var rise = Coordinates(second).W - Coordinates(first).W;
        return IsRing(2) ? NearestImage(rise, Period(_depth), target: 0) : rise;
    }

    /// <summary>Where a site lies on the page, in bonds, the first axis being level.</summary>
    public (double X, double Y) Position(int site)
    {
        var (u, v, _) = Coordinates(site);
        return OnPage(u, v);
    }

    /// <summary>The step on the page along a bond. Where the bond closes a ring, it leads off the lattice.</summary>
    public (double X, double Y) Step(Bond bond)
    {
        var (from, to) = (Coordinates(bond.From), Coordinates(bond.To));
        var (u, v) = (to.U - from.U, to.V - from.V);
        return cell.Squared(u, v, 0) <= 1
            ? OnPage(u, v)
            : OnPage(
                IsRing(0) ? NearestImage(u, Period(_width), target: 0) : u,
                IsRing(1) ? NearestImage(v, Period(_height), target: 0) : v);
    }

    /// <summary>Some sites, each once, among which are all those within a range of a site.</summary>
    public IEnumerable<int> Around(int site, double range)
    {
        var (centre, reach) = (CellOf(site), CellsWithin(range));
        return from z in AlongAxis(_depth, IsRing(2), centre.Z, reach)
               from y in AlongAxis(_height, IsRing(1), centre.Y, reach)
               from x in AlongAxis(_width, IsRing(0), centre.X, reach)
               from other in Enumerable.Range(Site(x, y, z), PerCell)
               select other;
    }

    /// <summary>The most sites that <see cref="Around"/> lists.</summary>
    public double MostAround(double range) =>
        extents.Aggregate((double)PerCell, (sites, extent) => sites * Math.Min(extent, (2.0 * CellsWithin(range)) + 1));

    private static double NearestImage(double place, double period, double target) =>
        place - (period * Math.Round((place - target) / period));

    private (double X, double Y) OnPage(double u, double v)
    {
        var bond = Math.Sqrt(cell.BondSquared);
        return cell.IsSkew ? ((u + (v / 2)) / bond, v * Math.Sqrt(0.75) / bond) : (u, v);
    }

    private bool IsRing(int axis) => axis < periodic.Length && periodic[axis];

    private double Period(int extent) => (double)cell.Edge * extent;

    private int CellsWithin(double range)
    {
        // Skew rows lie √3/2 of an edge apart, and a site may be anywhere in its cell.
        var cells = cell.IsSkew ? (range * Math.Sqrt(cell.BondSquared / 0.75) / cell.Edge) + 1 : range;
        return (int)Math.Min(cells, extents.Max());
    }

    private (int X, int Y, int Z) CellOf(int site)
    {
        var index = site / PerCell;
        return (index % _width, index / _width % _height, index / _width / _height);
    }

    private (double U, double V, double W) Coordinates(int site)
    {
        var ((x, y, z), (u, v)) = (CellOf(site), cell.Basis[site % PerCell]);
        return (Period(x) + u, Period(y) + v, Period(z));
    }

    private static IEnumerable<int> AlongAxis(int extent, bool isRing, int centre, int reach)
    {
        if (isRing && (2L * reach) + 1 < extent)
        {
            return Enumerable.Range(centre - reach + extent, (2 * reach) + 1).Select(place => place % extent);
        }

        var (first, last) = isRing ? (0, extent - 1) : (Math.Max(0, centre - reach), Math.Min(extent - 1, centre + reach));
        return Enumerable.Range(first, last - first + 1);
    }
}
