namespace QuantumShadow.Classical;

/// <summary>
/// The drives that act on the sites of a basis. The others cost nothing, however many they are. It is also the way from the
/// envelope back to the parts of H(t): the envelope's terms of one rank, or size, have one history.
/// </summary>
/// <param name="all">All that moves the system.</param>
/// <param name="store">The strings, whose terms are the envelope's.</param>
internal sealed class NearDrives(Dynamics all, StringStore store)
{
    private readonly SortedDictionary<int, List<(int Rank, double Factor)>> _factorsByPart = new() { [0] = [] };
    private readonly HashSet<int> _sites = [];
    private readonly HashSet<int> _ranks = [];
    private int _strings;

    /// <summary>The dynamics with those drives alone.</summary>
    public Dynamics Dynamics => all.WithDrives([.. _factorsByPart.Keys.Skip(1).Select(part => all.Drives[part - 1])]);

    /// <summary>The waveform of each of those drives.</summary>
    public Waveform[] Waveforms => [.. _factorsByPart.Keys.Skip(1).Select(part => all.Drives[part - 1].Waveform)];

    /// <summary>
    /// For H and then each of those drives: its coefficient over the envelope's, for each rank of terms that it has on those sites.
    /// </summary>
    public IEnumerable<List<(int Rank, double Factor)>> Factors => _factorsByPart.Values;

    /// <summary>Takes in the strings up to a count. True if they bring terms of a new rank.</summary>
    public bool ExtendTo(int count)
    {
        var ranks = _ranks.Count;
        for (int[] buffer = []; _strings < count; _strings++)
        {
            foreach (var site in new Support(store.Factors(_strings, ref buffer)))
            {
                foreach (var term in _sites.Add(site) ? store.Terms.BySite.On(site) : [])
                {
                    Add(term);
                }
            }
        }

        return _ranks.Count > ranks;
    }

    private void Add(int term)
    {
        var rank = store.Terms.Rank(term);
        foreach (var (part, coefficient) in _ranks.Add(rank) ? all.Shares[store.Terms[term]] : [])
        {
            _factorsByPart.TryAdd(part, []);
            _factorsByPart[part].Add((rank, coefficient / store.Terms.Coefficient(term)));
        }
    }
}
