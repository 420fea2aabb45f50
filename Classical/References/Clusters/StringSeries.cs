using System.Numerics;

namespace QuantumShadow.Classical;

/// <summary>The linked-cluster series of one string, and the evidence of its error.</summary>
internal sealed class StringSeries(PauliString measured, ClusterFamily family)
{
    // For each distance that was probed, curves as they are and with the spins at that distance tilted.
    private readonly Dictionary<int, (ClusterCurve Plain, ClusterCurve Tilted)[]> _probes = [];
    private TermReach _reach = TermReach.None;
    private int? _horizon;
    private bool _isRegular;

    public ClusterFamily Family => family;

    /// <summary>The clusters of the last order cost the most, so they are not probed.</summary>
    private int FarthestProbe => family.Order - 1;

    /// <summary>Plans the curves of the newest clusters, and of the probes for a signal from beyond them.</summary>
    public void Plan(
        ClusterGraph graph, string letters, ClusterSolver solver, Func<int[], ClusterSystem> systemOn, Func<int, TermReach> reachOf)
    {
        foreach (var cluster in family.Clusters)
        {
            cluster.Curve ??= solver.Plan(systemOn(cluster.Sites), ClusterSystem.Renumbered(measured, cluster.Sites));
        }

        if (family.IsComplete || family.Order < SeriesError.FirstOrder)
        {
            return;
        }

        var horizon = new Horizon(family, graph, letters);
        var distances = horizon.Distances;
        (_horizon, _isRegular) = (horizon.Distance, horizon.IsRegular && family.LoopPeriod == 1);
        _reach = distances.Keys.Where(site => distances[site] <= family.Order)
            .Aggregate(TermReach.None, (reach, site) => reach.Max(reachOf(site)));
        int[] probed = _horizon is not { } distance ? [] : distance > FarthestProbe ? [FarthestProbe - 2, FarthestProbe] : [distance];
        foreach (var far in probed.Where(far => !_probes.ContainsKey(far)))
        {
            _probes[far] = [.. horizon.ClustersReaching(far).Select(cluster => (cluster.Curve!, Tilted(cluster.Sites, far)))];
        }

        // A spin on the very edge can be bound to it, so those one step further in are tilted too.
        ClusterCurve Tilted(int[] sites, int far) => solver.Plan(
            systemOn(sites).Tilted(k => distances.GetValueOrDefault(sites[k], far) >= Math.Max(1, far - 1)),
            ClusterSystem.Renumbered(measured, sites));
    }

    /// <summary>The sum of the series, and its error at each time.</summary>
    /// <param name="spans">For each time, how long the system has evolved.</param>
    /// <param name="limit">The size that no true value passes.</param>
    /// <param name="control">Stops it.</param>
    public (Complex[] Values, double[] Error) Sum(double[] spans, double limit, RunControl control)
    {
        var (values, steps) = family.Sum(spans.Length, control);
        if (family.IsComplete || family.Order < SeriesError.FirstOrder)
        {
            return (values, [.. Enumerable.Repeat(family.IsComplete ? 0 : double.PositiveInfinity, spans.Length)]);
        }

        var signal = _horizon is { } distance ? SignalFrom(distance, spans.Length) : new double[spans.Length];
        var error = new SeriesError(Array.ConvertAll(steps, Peaks), _isRegular, signal, _reach);
        return (values, error.Of(values, spans, limit));
    }

    /// <summary>The largest size up to each time.</summary>
    private static double[] Peaks(double[] sizes)
    {
        var peak = 0.0;
        return Array.ConvertAll(sizes, size => peak = Math.Max(peak, size));
    }

    /// <summary>Beyond the farthest probe, the signal shrinks as it did over the last two steps.</summary>
    private double[] SignalFrom(int distance, int times)
    {
        if (distance <= FarthestProbe)
        {
            var probes = _probes[distance];
            return Peaks([.. Enumerable.Range(0, times).Select(
                time => probes.Sum(probe => (probe.Plain.Values![time] - probe.Tilted.Values![time]).Magnitude))]);
        }

        return [.. SignalFrom(FarthestProbe - 2, times).Zip(
            SignalFrom(FarthestProbe, times),
            (nearer, farthest) => farthest * Math.Pow(SeriesError.Shrinking(nearer, farthest), (distance - FarthestProbe) / 2.0))];
    }
}
