namespace QuantumShadow.Classical;

/// <summary>Sites at any points of space, such as atoms in tweezers. Distances are in the unit of their coordinates.</summary>
internal sealed class SitePositions
{
    public const string Key = "hamiltonian.positions";

    // Every pair is looked at.
    private const int MostSites = 20_000;

    // Between the neighbours of a square and its diagonals, with room for measured positions.
    private const double NeighbourSlack = 1.2;

    // Distances that differ by less than this share are equal.
    private const double Rounding = 1e-9;

    private readonly (double X, double Y, double Z)[] _points;
    private readonly bool _isLevel;

    public SitePositions(IReadOnlyList<IReadOnlyList<double>> positions)
    {
        if (positions.Count > MostSites)
        {
            throw Refusal.Limit(Key, $"There are {positions.Count} positions, and the limit is {MostSites}. Use a lattice.");
        }

        _points = positions.Count > 0
            ? [.. positions.Select((position, site) => Point(position, site, positions[0].Count))]
            : throw Refusal.Invalid(Key, $"There are no positions. List some, as in [[0, 0], [1.5, 0]].");
        _isLevel = Array.TrueForAll(_points, point => point.Z == _points[0].Z);
        var siteAt = new Dictionary<(double, double, double), int>();
        foreach (var (site, point) in _points.Index())
        {
            if (!siteAt.TryAdd(point, site))
            {
                throw Refusal.Invalid(Key, $"Sites {siteAt[point]} and {site} are at the same point. Move or remove one.");
            }
        }
    }

    public int Count => _points.Length;

    /// <summary>The site that is nearest to the mean of all.</summary>
    public int Centre
    {
        get
        {
            var mean = (_points.Average(point => point.X), _points.Average(point => point.Y), _points.Average(point => point.Z));
            return Enumerable.Range(0, Count).MinBy(site => Distance(_points[site], mean));
        }
    }

    /// <summary>The axes along which the sites have more than two coordinates, so that a ladder has one.</summary>
    public int Dimensions => new Func<(double X, double Y, double Z), double>[] { point => point.X, point => point.Y, point => point.Z }
        .Count(coordinate => _points.DistinctBy(coordinate).Count() > 2);

    /// <summary>The least distance between two sites; infinite for one site.</summary>
    public double Shortest() => Enumerable.Range(1, Count - 1)
        .Select(site => Enumerable.Range(0, site).Min(other => Distance(site, other))).DefaultIfEmpty(double.PositiveInfinity).Min();

    public double Distance(int first, int second) => Distance(_points[first], _points[second]);

    /// <summary>How far apart two sites are along the third axis.</summary>
    public double Rise(int first, int second) => Rounded(Math.Abs(_points[first].Z - _points[second].Z));

    /// <summary>Where a site lies on the page; null unless all are at one height.</summary>
    public (double X, double Y)? Position(int site) => _isLevel ? (_points[site].X, _points[site].Y) : null;

    public (double X, double Y) Step(Bond bond) =>
        (_points[bond.To].X - _points[bond.From].X, _points[bond.To].Y - _points[bond.From].Y);

    /// <summary>The sites within a range of a site, itself included, with their distances.</summary>
    public IEnumerable<(int Site, double Distance)> Within(int site, double range)
    {
        for (var other = 0; other < Count; other++)
        {
            var distance = Distance(site, other);
            if (distance <= range * (1 + Rounding))
            {
                yield return (other, distance);
            }
        }
    }

    /// <summary>The neighbours: the pairs that are not much further apart than it takes to join up the sites.</summary>
    public List<Bond> Bonds()
    {
        var range = NeighbourSlack * LongestLinkNeeded();
        return
        [
            .. from site in Enumerable.Range(0, Count)
               from near in Within(site, range)
               where near.Site > site
               select new Bond(site, near.Site),
        ];
    }

    private static (double X, double Y, double Z) Point(IReadOnlyList<double> position, int site, int axes)
    {
        if (position.Count is 0 or > 3)
        {
            throw Refusal.Invalid(Key, $"Site {site} has {position.Count} coordinates. Give each site its x, and perhaps y and z.");
        }

        if (position.Count != axes)
        {
            throw Refusal.Invalid(Key, $"Site {site} has {position.Count} coordinates, and site 0 has {axes}. Give all as many.");
        }

        double Along(int axis) => axis < axes ? Refusal.RequireFinite(Key, position[axis]) : 0;
        return (Along(0), Along(1), Along(2));
    }

    private static double Distance((double X, double Y, double Z) from, (double X, double Y, double Z) to)
    {
        var (x, y, z) = (to.X - from.X, to.Y - from.Y, to.Z - from.Z);
        return Rounded(Math.Sqrt((x * x) + (y * y) + (z * z)));
    }

    /// <summary>
    /// To twelve digits. In binary, 0.3 - 0.2 is not 0.1, and a regular array would lose its symmetries to the last bits.
    /// </summary>
    private static double Rounded(double length)
    {
        const long Unit = 1 << 12;
        return BitConverter.Int64BitsToDouble((BitConverter.DoubleToInt64Bits(length) + (Unit / 2)) & -Unit);
    }

    /// <summary>The longest link of the shortest tree through all sites, by Prim's method.</summary>
    private double LongestLinkNeeded()
    {
        var outside = Enumerable.Range(1, Count - 1).Select(site => (Site: site, Gap: double.PositiveInfinity)).ToList();
        var (joined, longest) = (0, 0.0);
        while (outside.Count > 0)
        {
            var nearest = 0;
            for (var k = 0; k < outside.Count; k++)
            {
                outside[k] = (outside[k].Site, Math.Min(outside[k].Gap, Distance(joined, outside[k].Site)));
                nearest = outside[k].Gap < outside[nearest].Gap ? k : nearest;
            }

            (joined, longest) = (outside[nearest].Site, Math.Max(longest, outside[nearest].Gap));
            outside.RemoveAt(nearest);
        }

        return longest;
    }
}
