using System.Numerics;

namespace QuantumShadow.Classical;

/// <summary>The linked-cluster series of one string, and the evidence of its error.</summary>
internal sealed class StringSeries(PauliString measured, ClusterFamily family)
{
    private readonly List<(ClusterCurve Plain, ClusterCurve Tilted)> _probes = [];
    private TermReach _reach = TermReach.Local;

    public ClusterFamily Family => family;

    /// <summary>Plans the curves of the newest clusters, and of the probes for a signal from beyond them.</summary>
    public void Plan(
        ClusterGraph graph, string letters, ClusterSolver solver, Func<int[], ClusterSystem> systemOn, Func<int, TermReach> reachOf)
    {
        foreach (var cluster in family.Clusters)
        {
            cluster.Curve ??= solver.Plan(systemOn(cluster.Sites), ClusterSystem.Renumbered(measured, cluster.Sites));
        }

        _probes.Clear();
        if (family.IsComplete || family.Order < SeriesError.FirstOrder)
        {
            return;
        }

        var horizon = new Horizon(family, graph, letters);
        var distances = horizon.Distances;
        _reach = distances.Keys.Where(site => distances[site] <= family.Order)
            .Aggregate(TermReach.Local, (reach, site) => reach.Max(reachOf(site)));
        foreach (var cluster in horizon.Outposts())
        {
            // A spin on the very edge can be bound to it, so those one step further in are tilted too.
            var (sites, far) = (cluster.Sites, horizon.Distance - _reach.Stride);
            var tilted = systemOn(sites).Tilted(k => distances.GetValueOrDefault(sites[k], far) >= far);
            _probes.Add((cluster.Curve!, solver.Plan(tilted, ClusterSystem.Renumbered(measured, sites))));
        }
    }

    /// <summary>The sum of the series, and its error at each time.</summary>
    /// <param name="spans">For each time, how long the system has evolved.</param>
    /// <param name="limit">The size that no true value passes.</param>
    /// <param name="control">Stops it.</param>
    public (Complex[] Values, double[] Error) Sum(double[] spans, double limit, RunControl control)
    {
        var steps = family.Steps(spans.Length, control);
        var (values, signal) = (new Complex[spans.Length], new double[spans.Length]);
        for (var time = 0; time < spans.Length; time++)
        {
            foreach (var step in steps)
            {
                values[time] += step[time];
            }

            foreach (var (plain, tilted) in _probes)
            {
                signal[time] += (plain.Values![time] - tilted.Values![time]).Magnitude;
            }
        }

        var error = family.IsComplete
            ? new double[spans.Length]
            : SeriesError.Of(values, steps, family.LoopPeriod, signal, _reach, spans, limit);
        return (values, error);
    }
}
