namespace QuantumShadow.Classical;

/// <summary>
/// Finds permutations of the sites that keep some operators. Translations are proposed from the numbering of the sites, and the
/// rest by colouring the graph of the terms; each is then proved on the terms. A group too large to list yields a subgroup, which
/// is as exact.
/// </summary>
internal sealed class SymmetrySearch
{
    // The rotations and reflections of a cube are 48. Fewer translations than the second are quicker listed with them.
    private const int MostPoints = 64;
    private const int FewestTranslations = 9;

    // The passes over the graph are limited by their number, and on a large lattice by their size. A cube needs about the fewest.
    private const int MostPasses = 600;
    private const int FewestPasses = 24;
    private const double MostWork = 3e6;

    private readonly TermGraph _graph;
    private readonly Translations _translations;
    private readonly RunControl _control;

    // The colours as more and more sites are told apart, and the site that is singled out from each.
    private readonly List<(ulong[] Colours, int Site)> _levels = [];
    private readonly List<int[]> _generators = [];
    private List<int[]> _points;
    private int _passesLeft;

    private SymmetrySearch(TermGraph graph, RunControl control)
    {
        (_graph, _control) = (graph, control);
        _translations = FindTranslations(graph);
        _points = [[.. Enumerable.Range(0, graph.Sites)]];
        _passesLeft = (int)Math.Clamp(MostWork / graph.Size, FewestPasses, MostPasses);
    }

    /// <param name="evolved">The operator that is evolved. Sites that it can never reach are left in place.</param>
    /// <param name="others">The Hamiltonian, and whatever else must be kept.</param>
    /// <param name="control">How the machine may be used.</param>
    public static SiteGroup Of(PauliSum evolved, IReadOnlyList<PauliSum> others, RunControl control)
    {
        const string Cure = "Set pruning.symmetry = false.";
        var (sites, terms) = (evolved.Sites, (double)evolved.Terms.Count);
        foreach (var other in others)
        {
            (sites, terms) = (Math.Max(sites, other.Sites), terms + other.Terms.Count);
        }

        if (sites <= 1)
        {
            return SiteGroup.Trivial;
        }

        control.RequireMemory(150 * (terms + sites), "The search for symmetries", Cure);
        var search = new SymmetrySearch(new TermGraph([evolved, .. others], sites, control), control);
        search.FindPoints(evolved);
        control.RequireMemory(PointTable.Bytes(sites, search._points.Count), "The table of symmetries", Cure);
        var group = new SiteGroup([.. search._points], search._translations);
        return group.Order == 1 ? SiteGroup.Trivial : group;
    }

    /// <summary>From the lowest digit of a site's number up, the longest cyclic shifts that keep the terms.</summary>
    private static Translations FindTranslations(TermGraph graph)
    {
        var divisors = new List<int>();
        for (var divisor = 1; divisor <= graph.Sites; divisor++)
        {
            if (graph.Sites % divisor == 0)
            {
                divisors.Add(divisor);
            }
        }

        var axes = new List<(int Stride, int Length)>();
        var (used, order) = (1, 1);
        foreach (var stride in divisors)
        {
            var period = stride % used != 0 ? 0 : divisors.FindLast(period => period > stride && period % stride == 0
                && graph.IsKeptBy(site => site - (site % period) + ((site + stride) % period)));
            if (period > 0)
            {
                axes.Add((stride, period / stride));
                (used, order) = (period, order * (period / stride));
            }
        }

        return order < FewestTranslations ? Translations.None : new Translations(graph.Sites, [.. axes]);
    }

    private static int[] ByColour(ulong[] colours, out ulong[] sorted)
    {
        var sites = new int[colours.Length];
        for (var site = 0; site < sites.Length; site++)
        {
            sites[site] = site;
        }

        sorted = (ulong[])colours.Clone();
        Array.Sort(sorted, sites);
        return sites;
    }

    /// <summary>A site of the rarest colour that several share; -1 if all differ.</summary>
    private static int SharedSite(ulong[] colours)
    {
        var sites = ByColour(colours, out var sorted);
        var (site, fewest) = (-1, int.MaxValue);
        for (int start = 0, end = 0; start < sorted.Length; start = end)
        {
            while (end < sorted.Length && sorted[end] == sorted[start])
            {
                end++;
            }

            if (end - start > 1 && end - start < fewest)
            {
                (site, fewest) = (sites[start], end - start);
            }
        }

        return site;
    }

    private static ulong Census(ulong[] colours)
    {
        var sum = 0UL;
        foreach (var colour in colours)
        {
            sum += Bits.Mix(colour);
        }

        return sum;
    }

    private void FindPoints(PauliSum evolved)
    {
        var support = new List<int>();
        foreach (var term in evolved.Span)
        {
            foreach (var site in term.Operator.Support)
            {
                support.Add(site);
            }
        }

        var colours = SingledOut(_graph.FirstColours(), support);
        for (var site = SharedSite(colours); site >= 0; site = SharedSite(colours))
        {
            _levels.Add((colours, site));
            colours = SingledOut(colours, [site]);
            if (_passesLeft <= 0)
            {
                return;
            }
        }

        _levels.Add((colours, -1));
        for (var level = _levels.Count - 2; level >= 0; level--)
        {
            FindGenerators(level);
        }
    }

    private ulong[] SingledOut(ulong[] colours, List<int> sites)
    {
        _control.Report("Finding symmetries", MostPasses - _passesLeft--);
        return _graph.SingledOut(colours, sites, fixesUnreached: _levels.Count == 0);
    }

    /// <summary>
    /// Finds a symmetry for each image of the site that is singled out at a level, among those that fix the earlier levels' sites.
    /// One for each is enough, since those that fix this site too are listed already.
    /// </summary>
    private void FindGenerators(int level)
    {
        var (colours, site) = _levels[level];
        for (var image = 0; image < colours.Length && _passesLeft > 0; image++)
        {
            // A translation brings the first image into the first unit cell.
            if (colours[image] == colours[site] && (level > 0 || _translations.Offset(image) == 0) && !IsReached(level, image))
            {
                TryMatch(level + 1, SingledOut(colours, [image]));
            }
        }
    }

    /// <summary>Whether a listed symmetry, with a translation, takes a level's site to an image and fixes the earlier ones.</summary>
    private bool IsReached(int level, int image)
    {
        int[] sites = [.. _levels.Take(level + 1).Select(each => each.Site)];
        var targets = InFirstCell([.. sites[..^1], image]);
        return _points.Exists(point => InFirstCell(Array.ConvertAll(sites, site => point[site])).AsSpan().SequenceEqual(targets));
    }

    /// <summary>Tries each site that could be the image of the one singled out at a level, until a symmetry is proved.</summary>
    private bool TryMatch(int level, ulong[] images)
    {
        var (colours, site) = _levels[level];
        if (Census(images) != Census(colours))
        {
            return false;
        }

        if (site < 0)
        {
            int[] from = ByColour(colours, out _), to = ByColour(images, out _), permutation = new int[colours.Length];
            for (var k = 0; k < from.Length; k++)
            {
                permutation[from[k]] = to[k];
            }

            return TryAdd(InFirstCell(permutation));
        }

        for (var image = 0; image < images.Length && _passesLeft > 0; image++)
        {
            if (images[image] == colours[site] && TryMatch(level + 1, SingledOut(images, [image])))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Adds a symmetry with all its products, unless they are too many. False if it is none.</summary>
    private bool TryAdd(int[] permutation)
    {
        if (!KeepsTranslations(permutation) || !_graph.IsKeptBy(site => permutation[site]))
        {
            return false;
        }

        _generators.Add(permutation);
        List<int[]> closure = [.. _points];
        for (var k = 0; k < closure.Count && closure.Count <= MostPoints; k++)
        {
            _control.ThrowIfStopped();
            foreach (var generator in _generators)
            {
                if (InFirstCell(Array.ConvertAll(closure[k], site => generator[site])) is var product && !IsListed(closure, product))
                {
                    closure.Add(product);
                }
            }
        }

        (_points, _passesLeft) = closure.Count <= MostPoints ? (closure, _passesLeft) : (_points, 0);
        return true;
    }

    private static bool IsListed(List<int[]> points, int[] permutation) =>
        points.Exists(point => point.AsSpan().SequenceEqual(permutation));

    /// <summary>
    /// Whether a permutation turns each translation into a translation, so that the two make a group as listed.
    /// </summary>
    private bool KeepsTranslations(int[] permutation)
    {
        foreach (var step in _translations.Steps)
        {
            var turned = _translations.Offset(permutation[_translations.Back(0, step)]);
            for (var site = 0; site < permutation.Length; site++)
            {
                if (_translations.Back(permutation[_translations.Back(site, step)], turned) != permutation[site])
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>Some sites, moved by the translation that brings the first of them into the first unit cell.</summary>
    private int[] InFirstCell(int[] sites) =>
        _translations.Offset(sites[0]) is var shift and not 0 ? Array.ConvertAll(sites, site => _translations.Back(site, shift)) : sites;
}
