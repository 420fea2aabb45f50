using System.Numerics;

namespace QuantumShadow.Classical;

/// <summary>The curve of one string on one cluster.</summary>
/// <param name="measured">The string, on the sites of the system that is solved for it.</param>
internal sealed class ClusterCurve(PauliString measured)
{
    public PauliString Measured => measured;

    /// <summary>Null until it is solved.</summary>
    public Complex[]? Values { get; set; }
}

/// <summary>Collects the curves that an order needs, and then evolves each distinct system once for all of its strings.</summary>
internal sealed class ClusterSolver(double[] times, RunControl control)
{
    // From this size on, one state vector is work for every thread. Smaller systems get a thread each.
    private const int SitesForAllThreads = 17;

    private readonly Dictionary<Request, ClusterCurve> _curves = [];
    private readonly Dictionary<ClusterSystem, List<ClusterCurve>> _pending = [];

    /// <summary>The modelled cost of <see cref="Solve"/>.</summary>
    public double Seconds => _pending.Sum(job => job.Key.Seconds(job.Value.Count, times));

    /// <summary>A curve that has its values after the next <see cref="Solve"/>, if not already.</summary>
    public ClusterCurve Plan(ClusterSystem system, PauliString measured)
    {
        var asked = new Request(system, measured);
        if (_curves.TryGetValue(asked, out var curve))
        {
            return curve;
        }

        var order = StandardOrder.Of(system, measured);
        var standard = new Request(system.Renumbered(order), ClusterSystem.Renumbered(measured, order));
        if (!_curves.TryGetValue(standard, out curve))
        {
            curve = _curves[standard] = new ClusterCurve(standard.Measured);
            _pending.TryAdd(standard.System, []);
            _pending[standard.System].Add(curve);
        }

        return _curves[asked] = curve;
    }

    public void Solve(string stage)
    {
        var bytes = 16.0 * times.Length * _pending.Values.Sum(curves => curves.Count);
        control.RequireMemory(bytes, "The curves of the clusters", "Use fewer times.");
        var done = 0;
        var small = _pending.Keys.Where(system => system.Sites < SitesForAllThreads).ToArray();
        control.Report(stage, 0, _pending.Count);
        control.ForEach(small.Length, k => SolveOne(small[k], threads: 1));
        foreach (var system in _pending.Keys.Where(system => system.Sites >= SitesForAllThreads))
        {
            SolveOne(system, control.Threads);
        }

        _pending.Clear();

        void SolveOne(ClusterSystem system, int threads)
        {
            var curves = _pending[system];
            var quiet = control with { Threads = threads, Progress = null };
            var values = system.Solve(curves.Select(curve => curve.Measured), times, quiet);
            for (var k = 0; k < curves.Count; k++)
            {
                curves[k].Values = values[k];
            }

            control.Report(stage, Interlocked.Increment(ref done), _pending.Count);
        }
    }

    private sealed record Request(ClusterSystem System, PauliString Measured);
}
