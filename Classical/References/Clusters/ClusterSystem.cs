using System.Numerics;

namespace QuantumShadow.Classical;

/// <summary>
/// All that decides how a cluster evolves, on sites numbered from 0. Equal systems are solved once.
/// </summary>
/// <param name="Letters">The state of each site, as in <see cref="ProductState"/>.</param>
/// <param name="Hamiltonian">The terms that lie within the cluster.</param>
/// <param name="Correlator">The second operator and its time, if a correlator is wanted.</param>
internal sealed record ClusterSystem(string Letters, PauliSum Hamiltonian, TwoPointCorrelator? Correlator)
{
    // For each letter of a product state, one at a right angle to it.
    private const string TiltedAlphabet = "++0000";

    // What it takes to plan one term of a cluster: to renumber it, find its standard place and compare it.
    private const int LookUpsPerTerm = 100;
    private const int LookUpsPerDrivenTerm = 500;
    private const int BytesPerTerm = 150;

    // Below this size, finding the parity's sector takes about as long as it saves.
    private const int SitesForSector = 10;

    public int Sites => Letters.Length;

    /// <summary>What moves a driven cluster. <see cref="Hamiltonian"/> is then only its envelope.</summary>
    public Dynamics? Dynamics { get; private init; }

    private ParitySector? Sector =>
        Sites >= SitesForSector && Correlator is null && Dynamics is null ? ParitySector.Of(new(Letters), Hamiltonian) : null;

    /// <summary>The part of a problem that lies on some ascending sites.</summary>
    public static ClusterSystem Within(int[] sites, ClusterGraph graph, string letters, TwoPointCorrelator? correlator)
    {
        var terms = new List<PauliTerm>();
        var state = new char[sites.Length];
        for (var k = 0; k < sites.Length; k++)
        {
            state[k] = letters[sites[k]];
            graph.Work.Count(graph.Terms.On(sites[k]).Length);
            foreach (var place in graph.Terms.On(sites[k]))
            {
                var term = graph.Hamiltonian.Span[place];
                if (term.Operator.Support[0] == sites[k] && LiesOn(term.Operator, sites))
                {
                    terms.Add(term with { Coefficient = term.Coefficient.Real });
                }
            }
        }

        graph.Work.Count((sites.Length + terms.Count) * (graph.Dynamics is null ? LookUpsPerTerm : LookUpsPerDrivenTerm));
        graph.Work.Keep(BytesPerTerm * terms.Count);
        var renumbered = new PauliSum(terms.ConvertAll(term => term with { Operator = Renumbered(term.Operator, sites) }));
        return new ClusterSystem(new string(state), renumbered, Renumbered(correlator, sites))
        {
            Dynamics = Renumbered(graph.Dynamics, terms, sites),
        };
    }

    /// <summary>A string with each site replaced by its place in a list.</summary>
    public static PauliString Renumbered(PauliString pauli, int[] sites) => pauli.Moved(site => Array.IndexOf(sites, site));

    /// <summary>The same system with its sites in another order.</summary>
    public ClusterSystem Renumbered(int[] sites) => new(
        new string(Array.ConvertAll(sites, site => Letters[site])),
        Renumbered(Hamiltonian, sites),
        Renumbered(Correlator, sites))
    {
        Dynamics = Renumbered(Dynamics, Hamiltonian.Terms, sites),
    };

    /// <summary>The same system with some spins turned by a right angle.</summary>
    public ClusterSystem Tilted(Predicate<int> isTilted)
    {
        var letters = Letters.ToCharArray();
        for (var site = 0; site < Sites; site++)
        {
            var letter = ProductState.Alphabet.IndexOf(letters[site], StringComparison.Ordinal);
            letters[site] = isTilted(site) ? TiltedAlphabet[letter] : letters[site];
        }

        return this with { Letters = new string(letters) };
    }

    /// <summary>The curve of each string. This is the one place where a cluster is evolved.</summary>
    public Complex[][] Solve(IEnumerable<PauliString> strings, double[] times, RunControl control)
    {
        PauliSum[] observables = [.. strings.Select(pauli => (PauliSum)pauli)];
        if (Sector is { } sector)
        {
            return new ExactEvolution(sector.Restricted(Hamiltonian), Sites - 1, control)
                .Curves(Array.ConvertAll(observables, sector.Restricted), new ProductState(Letters[..^1]).Ensemble(control), times, null);
        }

        var state = new ProductState(Letters).Ensemble(control);
        return Dynamics is null
            ? new ExactEvolution(Hamiltonian, Sites, control).Curves(observables, state, times, Correlator)
            : new DrivenSolver(Dynamics, state, Sites, control).Curves(observables, times, Correlator?.With);
    }

    /// <summary>The modelled cost of <see cref="Solve"/>.</summary>
    public double Seconds(int strings, double[] times) => Dynamics is null
        ? ExactCost.OfVectors(Hamiltonian, Sector is null ? Sites : Sites - 1, 1, strings, times, Correlator)
        : ExactCost.OfDriven(Dynamics, Sites, isDensity: false, strings, times, Correlator is not null);

    private static bool LiesOn(PauliString pauli, int[] sites)
    {
        foreach (var site in pauli.Support)
        {
            if (!sites.Contains(site))
            {
                return false;
            }
        }

        return true;
    }

    private static PauliSum Renumbered(PauliSum sum, int[] sites)
    {
        var terms = sum.Span.ToArray();
        foreach (ref var term in terms.AsSpan())
        {
            term = term with { Operator = Renumbered(term.Operator, sites) };
        }

        return new PauliSum(terms);
    }

    private static Dynamics? Renumbered(Dynamics? dynamics, IEnumerable<PauliTerm> kept, int[] sites) =>
        dynamics?.Select(kept.Select(term => term.Operator), pauli => Renumbered(pauli, sites));

    private static TwoPointCorrelator? Renumbered(TwoPointCorrelator? correlator, int[] sites) =>
        correlator is null ? null : correlator with { With = Renumbered(correlator.With, sites) };
}
