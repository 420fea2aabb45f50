namespace QuantumShadow.Classical;

/// <summary>The questions about a lattice that its bonds alone answer, each by a breadth-first walk.</summary>
internal sealed class BondGraph
{
    private const int BytesPerSite = 40;
    private const int BytesPerBond = 8;

    // Enough for any graph that has a middle. On one that has none, such as a ring, every site serves.
    private const int MostCentreTrials = 32;

    // The neighbours of site i are _neighbours[_starts[i].._starts[i + 1]].
    private readonly int[] _starts;
    private readonly int[] _neighbours;

    public BondGraph(int sites, IReadOnlyList<Bond> bonds)
    {
        var bytes = ((double)BytesPerSite * sites) + ((double)BytesPerBond * bonds.Count);
        RunControl.Default.RequireMemory(bytes, "Listing the neighbours of each site", "Use a smaller lattice.");
        (_starts, _neighbours) = (new int[sites + 1], new int[2 * bonds.Count]);
        foreach (var (from, to) in bonds)
        {
            _starts[from + 1]++;
            _starts[to + 1]++;
        }

        for (var site = 0; site < sites; site++)
        {
            _starts[site + 1] += _starts[site];
        }

        var free = _starts[..^1];
        foreach (var (from, to) in bonds)
        {
            _neighbours[free[from]++] = to;
            _neighbours[free[to]++] = from;
        }
    }

    private int Sites => _starts.Length - 1;

    public ReadOnlySpan<int> Neighbours(int site) => _neighbours.AsSpan(_starts[site].._starts[site + 1]);

    /// <summary>The sites within a number of bonds of one site, nearest first.</summary>
    public OrderedDictionary<int, Arrival> Walk(int start, double range = double.PositiveInfinity)
    {
        var reached = new OrderedDictionary<int, Arrival> { [start] = new(Steps: 0, Parent: start) };
        for (var next = 0; next < reached.Count && reached.GetAt(next).Value.Steps + 1 <= range; next++)
        {
            var (site, arrival) = reached.GetAt(next);
            foreach (var neighbour in Neighbours(site))
            {
                reached.TryAdd(neighbour, new Arrival(arrival.Steps + 1, site));
            }
        }

        return reached;
    }

    /// <summary>
    /// 0 or 1 for each site, so that neighbours differ and the lowest site of each connected piece has 0. A loop of odd length
    /// makes that impossible, and is returned in its place.
    /// </summary>
    public (byte[]? Sides, int[]? OddLoop) Sublattices()
    {
        const int Unvisited = -1;
        var (sides, parents, queue) = (new byte[Sites], new int[Sites], new Queue<int>());
        Array.Fill(parents, Unvisited);
        for (var first = 0; first < Sites; first++)
        {
            if (parents[first] == Unvisited)
            {
                queue.Enqueue(parents[first] = first);
            }

            while (queue.TryDequeue(out var site))
            {
                foreach (var neighbour in Neighbours(site))
                {
                    if (parents[neighbour] == Unvisited)
                    {
                        (parents[neighbour], sides[neighbour]) = (site, (byte)(1 - sides[site]));
                        queue.Enqueue(neighbour);
                    }
                    else if (sides[neighbour] == sides[site])
                    {
                        return (null, Loop(site, neighbour, each => parents[each]));
                    }
                }
            }
        }

        return (sides, null);
    }

    /// <summary>The sites round a shortest loop through a site; null if it lies on none.</summary>
    public int[]? ShortestLoop(int start)
    {
        var reached = Walk(start);
        int[]? shortest = null;
        foreach (var (site, arrival) in reached.TakeWhile(each => shortest is null || 2 * each.Value.Steps < shortest.Length))
        {
            foreach (var neighbour in Neighbours(site))
            {
                var closesLoop = neighbour != arrival.Parent && reached[neighbour].Parent != site;
                if (closesLoop && Loop(site, neighbour, each => reached[each].Parent) is var loop
                    && loop[0] == start && loop.Length < (shortest?.Length ?? int.MaxValue))
                {
                    shortest = loop;
                }
            }
        }

        return shortest;
    }

    /// <summary>A site whose farthest site is nearest, in the connected piece of the site with most neighbours.</summary>
    public int Centre()
    {
        // No site's farthest is nearer than any one site is to it, so each walk raises a lower bound for all of them.
        var piece = Walk(Enumerable.Range(0, Sites).MaxBy(site => Neighbours(site).Length)).Keys.Order().ToArray();
        var atLeast = new int[Sites];
        var (centre, radius) = (piece[0], int.MaxValue);
        for (var trial = 0; trial < MostCentreTrials; trial++)
        {
            var candidate = piece.MinBy(site => atLeast[site]);
            if (atLeast[candidate] >= radius)
            {
                break;
            }

            var (farthest, arrival) = Walk(candidate).Last();
            (centre, radius) = arrival.Steps < radius ? (candidate, arrival.Steps) : (centre, radius);
            foreach (var (site, fromFarthest) in Walk(farthest))
            {
                atLeast[site] = Math.Max(atLeast[site], fromFarthest.Steps);
            }
        }

        return centre;
    }

    /// <summary>The loop that a bond closes in a tree, from the last site that the paths to its two ends share.</summary>
    private static int[] Loop(int one, int other, Func<int, int> parent)
    {
        var (there, back) = (PathTo(one), PathTo(other));
        var shared = there.AsSpan().CommonPrefixLength(back);
        return [.. there[(shared - 1)..], .. back.Skip(shared).Reverse()];

        int[] PathTo(int site)
        {
            var path = new Stack<int>([site]);
            while (parent(site) != site)
            {
                path.Push(site = parent(site));
            }

            return [.. path];
        }
    }

    /// <summary>How a walk reached a site: in how many bonds, and from which site.</summary>
    internal readonly record struct Arrival(int Steps, int Parent);
}
