namespace QuantumShadow.Classical;

/// <summary>Sites grouped into a row of cells, so that each term acts on one cell or on two neighbours.</summary>
internal sealed class ChainLayout
{
    // The sites of all cells end to end, where each cell's begin, and each site's cell and place in it. A window shares them.
    private readonly int[] _sites;
    private readonly int[] _starts;
    private readonly int[] _cellOf;
    private readonly int[] _placeOf;
    private int _offset;

    private ChainLayout(int[] cellOf, bool isRing)
    {
        (_cellOf, IsRing, Cells) = (cellOf, isRing, cellOf.Max() + 1);
        (_sites, _placeOf, _starts) = (new int[cellOf.Length], new int[cellOf.Length], new int[Cells + 1]);
        for (var site = 0; site < cellOf.Length; site++)
        {
            _placeOf[site] = _starts[cellOf[site] + 1]++;
        }

        MostWidth = _starts.Max();
        for (var cell = 0; cell < Cells; cell++)
        {
            _starts[cell + 1] += _starts[cell];
        }

        for (var site = 0; site < cellOf.Length; site++)
        {
            _sites[_starts[cellOf[site]] + _placeOf[site]] = site;
        }
    }

    public int Cells { get; private set; }

    /// <summary>The most sites in a cell.</summary>
    public int MostWidth { get; }

    /// <summary>Whether terms also join the last cell to the first.</summary>
    public bool IsRing { get; private set; }

    private int AllCells => _starts.Length - 1;

    /// <summary>The narrowest layout that is found for some terms; null if there is none of two or more cells this narrow.</summary>
    public static ChainLayout? Find(SiteIndex index, PauliString[] terms, int mostWidth)
    {
        var (sites, byDistance) = (index.Sites, new Lazy<ChainLayout?>(() => ByDistance(index, mostWidth)));
        for (var width = 1; width <= mostWidth && width < sites; width++)
        {
            // A ladder may be numbered rung by rung, or leg by leg.
            var cells = (sites + width - 1) / width;
            var found = Numbered(site => site / width, cells) ?? (sites % width == 0 ? Numbered(site => site % cells, cells) : null);
            if ((found ?? (byDistance.Value?.MostWidth == width ? byDistance.Value : null)) is { } layout)
            {
                return layout;
            }
        }

        return null;

        ChainLayout? Numbered(Func<int, int> cellOf, int cells)
        {
            var isRing = false;
            foreach (var term in terms)
            {
                int first = cells, last = -1;
                var hasInner = false;
                foreach (var site in term.Support)
                {
                    var cell = cellOf(site);
                    (first, last, hasInner) = (Math.Min(first, cell), Math.Max(last, cell), hasInner || (cell > 0 && cell < cells - 1));
                }

                if (last - first > 1 && hasInner)
                {
                    return null;
                }

                isRing |= last - first > 1;
            }

            return new([.. Enumerable.Range(0, sites).Select(cellOf)], isRing);
        }
    }

    /// <summary>A site's cell. Outside a window it is <see cref="Cells"/> or more.</summary>
    public int CellOf(int site) => _cellOf[site] - _offset is var cell && cell < 0 ? cell + AllCells : cell;

    public int Width(int cell) => Sites(cell).Count;

    public ArraySegment<int> Sites(int cell)
    {
        var place = (cell + _offset) % AllCells;
        return new(_sites, _starts[place], _starts[place + 1] - _starts[place]);
    }

    /// <summary>The first and the last cell of some factors.</summary>
    public (int First, int Last) Span(ReadOnlySpan<int> factors)
    {
        int first = int.MaxValue, last = -1;
        foreach (var factor in factors)
        {
            var cell = CellOf(Factor.Site(factor));
            (first, last) = (Math.Min(first, cell), Math.Max(last, cell));
        }

        return (first, last);
    }

    /// <summary>A string's code on each of some cells that hold it. See <see cref="CellTerm"/>.</summary>
    public int[] Codes(ReadOnlySpan<int> factors, int first, int last)
    {
        var codes = new int[last - first + 1];
        foreach (var factor in factors)
        {
            var site = Factor.Site(factor);
            codes[CellOf(site) - first] |= (int)Factor.Letter(factor) << (2 * _placeOf[site]);
        }

        return codes;
    }

    /// <summary>Some consecutive cells as an open chain, numbered from 0. On a ring they may begin anywhere.</summary>
    public ChainLayout Window(int first, int count)
    {
        var window = (ChainLayout)MemberwiseClone();
        (window._offset, window.Cells, window.IsRing) = ((((_offset + first) % AllCells) + AllCells) % AllCells, count, false);
        return window;
    }

    /// <summary>A ring as an open chain of twice the width.</summary>
    public ChainLayout Folded() => new(Array.ConvertAll(_cellOf, cell => Math.Min(cell, Cells - 1 - cell)), isRing: false);

    /// <summary>For any numbering: a cell is the sites at one distance from an end. Connected pieces follow each other.</summary>
    private static ChainLayout? ByDistance(SiteIndex index, int mostWidth)
    {
        var (cellOf, visit) = (new int[index.Sites], new int[index.Sites]);
        var (cells, visits) = (0, 0);
        for (var site = 0; site < index.Sites; site++)
        {
            if (visit[site] > 0)
            {
                continue;
            }

            // From the middle of a chain, the sites at one distance are those of two cells, or of three while they straighten.
            if (Shells(site, 3 * mostWidth) is not { } fromSite || Shells(fromSite[^1][0], mostWidth) is not { } fromEnd)
            {
                return null;
            }

            foreach (var shell in fromEnd)
            {
                shell.ForEach(member => cellOf[member] = cells);
                cells++;
            }
        }

        return new(cellOf, isRing: false);

        List<List<int>>? Shells(int start, int most)
        {
            visit[start] = ++visits;
            List<List<int>> shells = [];
            for (List<int> shell = [start]; shell.Count > 0; shell = Beyond(shell))
            {
                if (shell.Count > most)
                {
                    return null;
                }

                shells.Add(shell);
            }

            return shells;
        }

        List<int> Beyond(List<int> shell)
        {
            List<int> next = [];
            foreach (var term in shell.SelectMany(site => index.On(site).ToArray()))
            {
                foreach (var site in index[term].Support)
                {
                    if (visit[site] != visits)
                    {
                        visit[site] = visits;
                        next.Add(site);
                    }
                }
            }

            return next;
        }
    }
}
