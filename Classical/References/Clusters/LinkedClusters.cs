using System.Numerics;
using static System.FormattableString;

namespace QuantumShadow.Classical;

/// <summary>
/// The linked-cluster expansion of some observables in a product state. Each of their strings has its own series, and all share
/// the evolutions of the clusters. An order is planned before it is solved, so that its cost is known.
/// </summary>
internal sealed class LinkedClusters(Problem problem, IReadOnlyList<PauliSum> observables, double[] times, RunControl control)
    : IReferenceMethod
{
    private const int MostClusters = 300_000;

    // The cost of planning, as measured on one machine; see ExactCost.
    private const double SecondsPerTerm = 3e-7;
    private const double SecondsPerCluster = 4e-5;
    private const double SecondsPerNumber = 3e-9;
    private const double NumbersPerPair = 100;
    private const double GrowthPerOrder = 2;

    private readonly TwoPointCorrelator? _correlator = problem.Correlator as TwoPointCorrelator;
    private readonly ClusterSolver _solver = new(times, control);
    private List<TermClass> _classes = [];
    private bool _isBegun;
    private int _order = -1;
    private int _sites;

    public string Name => "clusters";

    public double NextSeconds { get; private set; } = WhyNot(problem) is null
        ? SecondsPerTerm * (problem.Envelope.Span.Length + observables.Sum(observable => 3.0 * observable.Span.Length))
        : double.PositiveInfinity;

    public bool IsNextExact => false;

    public IReadOnlyList<ReferenceCurve>? Curves { get; private set; }

    public string? Obstacle { get; private set; } = WhyNot(problem);

    private string Letters => field ??= ((ProductState)problem.InitialState).Letters;

    private SiteGraph Graph => field ??= new SiteGraph(problem.Envelope, problem.SiteCount) { Dynamics = problem.Dynamics };

    private Translates Translates => field ??= new Translates(Graph.Terms, problem.SiteCount, CoefficientOf, Letters);

    /// <summary>The first step sorts the terms. Each later one solves the order that is planned, and plans the next.</summary>
    public void Advance()
    {
        NextSeconds = double.PositiveInfinity;
        if (!_isBegun)
        {
            _classes = ByShape().ConvertAll(alike => new TermClass(alike, null));
            (NextSeconds, _isBegun) = (SecondsPerCluster * _classes.Count, true);
            return;
        }

        if (_order >= 0)
        {
            _solver.Solve(Invariant($"Linked clusters of up to {_sites} sites"));
            Curves = Sum();
            if (_classes.TrueForAll(terms => terms.Series!.Family.IsComplete))
            {
                return;
            }
        }

        _order++;
        Obstacle = Grow();
        NextSeconds = Obstacle is null ? Plan() : double.PositiveInfinity;
    }

    private static string? WhyNot(Problem problem) => problem switch
    {
        { Correlator: OtocCorrelator } => "Linked clusters do not serve an OTOC.",
        { IsOpen: true } => "Linked clusters do not serve dissipation.",
        { State: not (null or ProductState) } => "Linked clusters need a product state.",
        _ => null,
    };

    /// <summary>
    /// Takes every family to the order, and splits the classes whose surroundings now differ. Says what stops it.
    /// </summary>
    private string? Grow()
    {
        var (waiting, clusters) = (_classes, 0);
        _classes = [];
        for (var k = 0; k < waiting.Count; k++)
        {
            var terms = waiting[k].Terms;
            var series = waiting[k].Series ?? Begin(terms[0].String);
            if (series is null)
            {
                return Invariant($"No cluster of up to {ExactSolver.MaxSites} coupled sites holds {terms[0].String}")
                    + (_correlator is null ? "." : " and the correlator's second operator.");
            }

            var family = series.Family;
            while (family.Order < _order && !family.IsComplete)
            {
                if (!family.TryGrow(control))
                {
                    return Invariant($"The next clusters have more than the {ExactSolver.MaxSites} sites that can be solved.");
                }
            }

            if ((clusters += family.Clusters.Count) > MostClusters)
            {
                return Invariant($"The next order has more than {MostClusters:N0} clusters.");
            }

            var alike = terms.Count == 1 ? [terms] : BySurroundings(terms, family);
            _classes.Add(new TermClass(alike[0], series));
            waiting.AddRange(alike.Skip(1).Select(others => new TermClass(others, null)));
        }

        return null;
    }

    /// <summary>Sorts the terms into translates. A correlator's second operator stays in place, so then there are none.</summary>
    private List<List<ObservedTerm>> ByShape()
    {
        var terms = new List<ObservedTerm>();
        for (var k = 0; k < observables.Count; k++)
        {
            foreach (var term in observables[k].Span)
            {
                terms.Add(new ObservedTerm(k, term.Coefficient, term.Operator));
            }
        }

        return Split(terms, term => Translates.Shape(term.String, _correlator is null ? term.Origin : 0));
    }

    /// <summary>Splits translates by what surrounds them, as far as the clusters of the first one reach.</summary>
    private List<List<ObservedTerm>> BySurroundings(List<ObservedTerm> terms, ClusterFamily family)
    {
        int[] region = [.. family.Clusters.SelectMany(cluster => cluster.Sites.Concat(cluster.Border)).Distinct()];
        return Split(terms, term => Translates.Surroundings(region, term.Origin - terms[0].Origin));
    }

    private static List<List<ObservedTerm>> Split(List<ObservedTerm> terms, Func<ObservedTerm, int> key) =>
        [.. terms.GroupBy(key).Select(alike => alike.ToList())];

    /// <summary>An envelope has lost the signs of its terms, and the drives that they belong to.</summary>
    private long CoefficientOf(int place) => Graph.Dynamics is { } dynamics
        ? Translates.Number([.. dynamics.Shares[Graph.Terms[place]].SelectMany(
            share => new[] { share.Part, BitConverter.DoubleToInt64Bits(share.Coefficient) })])
        : BitConverter.DoubleToInt64Bits(Graph.Hamiltonian.Span[place].Coefficient.Real);

    /// <summary>The seed is one connected cluster, or the first orders would agree only because its parts had not met.</summary>
    private StringSeries? Begin(PauliString measured)
    {
        var sites = new SortedSet<int>();
        foreach (var term in (ReadOnlySpan<PauliTerm>)[new PauliTerm(1, measured), .. (_correlator?.With ?? PauliSum.Zero).Span])
        {
            foreach (var site in term.Operator.Support)
            {
                sites.Add(site);
            }
        }

        return Graph.JoinedHull([.. sites]) is { } seed ? new StringSeries(measured, new ClusterFamily(Graph, seed)) : null;
    }

    /// <summary>Plans the order's curves, and returns the cost of solving them, summing them and planning the next.</summary>
    private double Plan()
    {
        var reaches = new Dictionary<int, TermReach>();
        var seconds = 0.0;
        foreach (var (terms, series) in _classes)
        {
            control.ThrowIfStopped();
            series!.Plan(Graph, Letters, _solver, sites => ClusterSystem.Within(sites, Graph, Letters, _correlator), ReachOf);
            var family = series.Family;
            _sites = Math.Max(_sites, family.Sites);
            seconds += SecondsPerCluster * GrowthPerOrder * family.Clusters.Count(cluster => cluster.Order == _order);
            seconds += SecondsPerNumber * family.Pairs * (times.Length + NumbersPerPair);
            seconds += SecondsPerNumber * terms.Count * (family.Clusters.Count + NumbersPerPair);
        }

        return seconds + _solver.Seconds;

        TermReach ReachOf(int site) => reaches.GetValueOrDefault(site) ?? (reaches[site] = TermReach.Of(Graph, site, _order));
    }

    private ReferenceCurve[] Sum()
    {
        var spans = Array.ConvertAll(times, time => Math.Abs(time) + (2 * Math.Abs(_correlator?.At ?? 0)));
        var limit = _correlator is null ? 1 : Norms.SumOfSizes(_correlator.With);
        var totals = observables.Select(_ => new Complex[times.Length]).ToArray();
        var errors = observables.Select(_ => new double[times.Length]).ToArray();
        foreach (var (terms, series) in _classes)
        {
            var (values, error) = series!.Sum(spans, limit);
            foreach (var ofOne in terms.GroupBy(term => term.Observable))
            {
                var coefficient = ofOne.Aggregate(Complex.Zero, (sum, term) => sum + term.Coefficient);
                var size = ofOne.Sum(term => term.Coefficient.Magnitude);
                for (var time = 0; time < times.Length; time++)
                {
                    totals[ofOne.Key][time] += coefficient * values[time];
                    errors[ofOne.Key][time] += size > 0 ? size * error[time] : 0;
                }
            }
        }

        return [.. totals.Select((total, k) => new ReferenceCurve(ExactSolver.Parts(total, _correlator), errors[k], _sites))];
    }

    /// <summary>A term of one of the observables.</summary>
    private sealed record ObservedTerm(int Observable, Complex Coefficient, PauliString String)
    {
        public int Origin => String.Weight == 0 ? 0 : String.Support[0];
    }

    /// <summary>Terms that have one curve so far, and the series of the first of them.</summary>
    private sealed record TermClass(List<ObservedTerm> Terms, StringSeries? Series);
}
