using System.Numerics;
using static System.FormattableString;

namespace QuantumShadow.Classical;

/// <summary>
/// The linked-cluster expansion of some observables in a product state. Each of their strings has its own series, and all share
/// the evolutions of the clusters. An order is planned in steps of their own, so that the cost of solving it is known.
/// </summary>
internal sealed class LinkedClusters(Problem problem, IReadOnlyList<PauliSum> observables, double[] times, RunControl control)
    : IReferenceMethod
{
    // The costs of sorting terms and of summing weights, as measured on one machine; see ExactCost.
    private const double SecondsPerTerm = 3e-7;
    private const double SecondsPerDrivenTerm = 3e-6;
    private const double SecondsPerNumber = 3e-9;
    private const double NumbersPerPair = 10;

    // Planning is allowed this many times the work that is expected of it, and at least this long.
    private const double PlanningMargin = 2;
    private const double LeastPlanningSeconds = 2e-3;

    private readonly TwoPointCorrelator? _correlator = problem.Correlator as TwoPointCorrelator;
    private readonly ClusterSolver _solver = new(times, control);
    private readonly PlanningWork _work = new(control);
    private List<TermClass> _classes = [];
    private Step _next;
    private int _order;

    // The work of planning all the orders before this one, and the ways in which their clusters grew.
    private double _plannedSeconds;
    private long _plannedWays;

    private enum Step
    {
        Sort,
        Plan,
        Solve,
    }

    public string Name => "clusters";

    public double NextSeconds { get; private set; } =
        WhyNot(problem) is null ? SortSeconds(problem, observables) : double.PositiveInfinity;

    /// <summary>The size of the largest cluster that is planned, and perhaps not yet solved.</summary>
    public int PlannedSites { get; private set; }

    public bool IsNextExact => false;

    public IReadOnlyList<ReferenceCurve>? Curves { get; private set; }

    public string? Obstacle { get; private set; } = WhyNot(problem);

    private string Letters => field ??= ((ProductState)problem.InitialState).Letters;

    private ClusterGraph Graph => field ??= new ClusterGraph(problem.Envelope, problem.SiteCount, _work) { Dynamics = problem.Dynamics };

    private Translates Translates => field ??= new Translates(Graph.Terms, problem.SiteCount, CoefficientOf, Letters);

    /// <summary>For each time, how long the system has evolved.</summary>
    private double[] Spans => field ??= Array.ConvertAll(times, time => Math.Abs(time) + (2 * Math.Abs(_correlator?.At ?? 0)));

    public void Advance()
    {
        (var announced, NextSeconds) = (NextSeconds, double.PositiveInfinity);
        (_next, NextSeconds) = _next switch
        {
            Step.Sort => Sort(),
            Step.Plan => TryPlan(announced),
            _ => Solve(),
        };
    }

    private static string? WhyNot(Problem problem) => problem switch
    {
        { Correlator: OtocCorrelator } => "Linked clusters do not serve an OTOC.",
        { IsStatic: false, GoesBackInTime: true } => "Linked clusters do not serve correlator.at under a drive.",
        { IsOpen: true } => "Linked clusters do not serve dissipation.",
        { State: not (null or ProductState) } => "Linked clusters need a product state.",
        _ => null,
    };

    /// <summary>Every term of H is filed by site, and read once more for each observed site that it acts on.</summary>
    private static double SortSeconds(Problem problem, IReadOnlyList<PauliSum> observables)
    {
        var observed = observables.Sum(observable => observable.Terms.Sum(term => (double)term.Operator.Weight));
        var (seconds, perTerm) = (3 * SecondsPerTerm * observed, problem.IsStatic ? SecondsPerTerm : SecondsPerDrivenTerm);
        foreach (var part in problem.Drives.Select(drive => drive.Operator).Append(problem.Hamiltonian))
        {
            foreach (var (_, pauli) in part.Span)
            {
                seconds += perTerm + (PlanningWork.SecondsPerLookUp * pauli.Weight * Math.Min(pauli.Weight, observed));
            }
        }

        return seconds;
    }

    private (Step Next, double Seconds) Sort()
    {
        _classes = ByShape().ConvertAll(alike => new TermClass(alike, null));
        return (Step.Plan, LeastPlanningSeconds);
    }

    /// <summary>Plans the order if the work that was announced is enough. If not, the next step goes on, with more.</summary>
    private (Step Next, double Seconds) TryPlan(double announced)
    {
        _work.Allow(announced);
        try
        {
            Obstacle = Grow();
            return (Step.Solve, Obstacle is null ? Plan() : double.PositiveInfinity);
        }
        catch (AllowanceSpentException)
        {
            return (Step.Plan, PlanningMargin * announced);
        }
    }

    private (Step Next, double Seconds) Solve()
    {
        _solver.Solve(Invariant($"Linked clusters of up to {PlannedSites} sites"));
        Curves = Sum();
        if (_classes.TrueForAll(terms => terms.Series!.Family.IsComplete))
        {
            return (Step.Plan, double.PositiveInfinity);
        }

        // Each way to grow is expected to cost what one did in the last order.
        var ways = _classes.Sum(terms => terms.Series!.Family.Ways);
        var expected = (_work.Seconds - _plannedSeconds) * ways / Math.Max(_plannedWays, _classes.Count);
        (_plannedSeconds, _plannedWays) = (_work.Seconds, ways);
        _order++;
        return (Step.Plan, Math.Max(LeastPlanningSeconds, PlanningMargin * expected));
    }

    /// <summary>
    /// Takes every family to the order, and splits the classes whose surroundings now differ. Says what stops it.
    /// </summary>
    private string? Grow()
    {
        for (var k = 0; k < _classes.Count; k++)
        {
            var (terms, series) = _classes[k];
            if (series is null && Begin(terms[0].String, out series) is { } obstacle)
            {
                return obstacle;
            }

            _classes[k] = new TermClass(terms, series);
            var family = series!.Family;
            while (family.Order < _order && !family.IsComplete)
            {
                if (!family.TryGrow())
                {
                    return Invariant($"The next clusters have more than the {ExactSolver.MaxSites} sites that can be solved.");
                }
            }

            var alike = terms.Count == 1 ? [terms] : BySurroundings(terms, family);
            _classes[k] = new TermClass(alike[0], series);
            _classes.AddRange(alike.Skip(1).Select(others => new TermClass(others, null)));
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
        _work.Count((family.Clusters.Count * family.Sites) + ((double)terms.Count * region.Length));
        return Split(terms, term => Translates.Surroundings(region, term.Origin - terms[0].Origin));
    }

    private List<List<ObservedTerm>> Split(List<ObservedTerm> terms, Func<ObservedTerm, int> key)
    {
        return [.. terms.GroupBy(KeyUnlessStopped).Select(alike => alike.ToList())];

        int KeyUnlessStopped(ObservedTerm term)
        {
            control.ThrowIfStopped();
            return key(term);
        }
    }

    /// <summary>An envelope has lost the signs of its terms, and the drives that they belong to.</summary>
    private long CoefficientOf(int place) => Graph.Dynamics is { } dynamics
        ? Translates.Number([.. dynamics.Shares[Graph.Terms[place]].SelectMany(
            share => new[] { share.Part, BitConverter.DoubleToInt64Bits(share.Coefficient) })])
        : BitConverter.DoubleToInt64Bits(Graph.Hamiltonian.Span[place].Coefficient.Real);

    /// <summary>
    /// Begins a string's series, or says why it has none. The seed is one connected cluster, or the first orders would agree only
    /// because its parts had not met.
    /// </summary>
    private string? Begin(PauliString measured, out StringSeries? series)
    {
        series = null;
        var sites = new SortedSet<int>();
        foreach (var term in (ReadOnlySpan<PauliTerm>)[new PauliTerm(1, measured), .. (_correlator?.With ?? PauliSum.Zero).Span])
        {
            foreach (var site in term.Operator.Support)
            {
                sites.Add(site);
            }
        }

        if (sites.Any(site => SeriesError.IsHopeless(TermReach.BeyondAnyCluster(Graph, site), Spans.FirstOrDefault(span => span > 0))))
        {
            return Invariant($"Terms on more than the {ExactSolver.MaxSites} sites of a cluster act on {measured}.");
        }

        if (Graph.JoinedHull([.. sites]) is not { } seed)
        {
            return Invariant($"No cluster of up to {ExactSolver.MaxSites} coupled sites holds {measured}")
                + (_correlator is null ? "." : " and the correlator's second operator.");
        }

        series = new StringSeries(measured, new ClusterFamily(Graph, seed));
        return null;
    }

    /// <summary>Plans the order's curves, and returns the cost of solving and summing them.</summary>
    private double Plan()
    {
        var reaches = new Dictionary<int, TermReach>();
        var seconds = 0.0;
        foreach (var (terms, series) in _classes)
        {
            series!.Plan(Graph, Letters, _solver, sites => ClusterSystem.Within(sites, Graph, Letters, _correlator), ReachOf);
            var family = series.Family;
            PlannedSites = Math.Max(PlannedSites, family.Sites);
            seconds += SecondsPerNumber * (family.Pairs + family.Clusters.Count + terms.Count) * (times.Length + NumbersPerPair);
        }

        return seconds + _solver.Seconds;

        TermReach ReachOf(int site) => reaches.GetValueOrDefault(site) ?? (reaches[site] = TermReach.Of(Graph, site, _order));
    }

    private ReferenceCurve[] Sum()
    {
        var limit = _correlator is null ? 1 : Norms.SumOfSizes(_correlator.With);
        var totals = observables.Select(_ => new Complex[times.Length]).ToArray();
        var errors = observables.Select(_ => new double[times.Length]).ToArray();
        foreach (var (terms, series) in _classes)
        {
            var (values, error) = series!.Sum(Spans, limit, control);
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

        return [.. totals.Select((total, k) => new ReferenceCurve(ExactSolver.Parts(total, _correlator), errors[k], PlannedSites))];
    }

    /// <summary>A term of one of the observables.</summary>
    private sealed record ObservedTerm(int Observable, Complex Coefficient, PauliString String)
    {
        public int Origin => String.Weight == 0 ? 0 : String.Support[0];
    }

    /// <summary>Terms that have one curve so far, and the series of the first of them.</summary>
    private sealed record TermClass(List<ObservedTerm> Terms, StringSeries? Series);
}
