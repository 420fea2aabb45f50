namespace QuantumShadow.Classical;

/// <summary>
/// The windows of the adaptive march under drives and dissipation. In the Heisenberg picture the latest drive acts first, so the
/// march runs from the last time back to 0.
/// </summary>
internal sealed class DrivenMarch
{
    // A cosine is replaced by its mean over at most this many radians.
    private const double LongestTurn = 1;

    // The copies of the operator that join the march have this squared norm between them.
    private const double Copies = 4;

    private readonly bool _hasDrives;
    private readonly StringStore _store;
    private readonly NearDrives _near;
    private readonly AmplitudeMarch _march;
    private readonly RunControl _control;
    private readonly double _end;
    private readonly double _angle;
    private readonly float[] _start;
    private readonly Random _signs = new(1);
    private Stack<Stretch>? _windows;
    private int _crossed;

    /// <param name="dynamics">What moves the system.</param>
    /// <param name="store">The basis as it grows.</param>
    /// <param name="march">It holds the operator's own coordinates.</param>
    /// <param name="task">It has the last time.</param>
    /// <param name="angle">The most that a term may turn a string by in one window.</param>
    public DrivenMarch(Dynamics dynamics, StringStore store, AmplitudeMarch march, PruningTask task, double angle)
    {
        (_hasDrives, _store, _near, _march) = (dynamics.Drives.Length > 0, store, new NearDrives(dynamics, store), march);
        (_control, _end, _angle) = (task.Control, task.End, angle);
        _start = [.. march.Coordinates];
    }

    /// <summary>
    /// The number of windows in all. Those that are left are cut anew whenever the basis has reached terms with another history.
    /// </summary>
    public int Plan()
    {
        if (_near.ExtendTo(_store.Count) || _windows is null)
        {
            var now = _windows is null ? _end : _windows.Peek().To;
            _windows = [];
            foreach (var stretch in Stretch.Between(0, now, _near.Waveforms))
            {
                _control.ThrowIfStopped();
                var rate = Math.Max(AdaptiveGrowth.FewestWindows / _end, 2 * Strongest(stretch) / _angle);
                TimeSeries.RequireFew(_crossed + _windows.Count + (rate * stretch.Length), _end);
                foreach (var window in stretch.Divided((int)Math.Ceiling(rate * stretch.Length)))
                {
                    _windows.Push(window);
                }
            }
        }

        return _crossed + _windows.Count;
    }

    /// <summary>
    /// Crosses the next window. Under a drive O(t) takes another path for each t, so a copy of O joins after every window.
    /// Random signs keep the copies from cancelling, and one march then has about the amplitudes of all those paths.
    /// </summary>
    public void Advance(double negligible)
    {
        var window = _windows!.Pop();
        _crossed++;
        var steps = Math.Max(1, Math.Ceiling(window.Frequency * window.Length / LongestTurn));
        foreach (var step in window.Divided((int)steps).Reverse())
        {
            _march.Rescale(Factors(step, arc => arc.Area(step.From, step.To) / step.Length, factor => factor));
            _march.Advance(step.Length, negligible);
        }

        if (!_hasDrives)
        {
            return;
        }

        var weight = (float)Math.CopySign(Math.Sqrt(Copies * window.Length / _end), _signs.NextDouble() - 0.5);
        for (var root = 0; root < _start.Length; root++)
        {
            _march.Coordinates[root] += weight * _start[root];
        }
    }

    /// <summary>The largest size that a term near the basis reaches in a stretch.</summary>
    private double Strongest(Stretch stretch)
    {
        var (terms, strongest) = (_store.Terms, 0.0);
        var peaks = Factors(stretch, arc => arc.Peak(stretch.From, stretch.To), Math.Abs);
        for (var term = 0; term < terms.Count; term = terms.RankEnd(term))
        {
            strongest = Math.Max(strongest, Math.Abs(terms.Coefficient(term)) * peaks[terms.Rank(term)]);
        }

        return strongest;
    }

    /// <summary>For each rank of terms near the basis, its coefficient in a stretch over the envelope's.</summary>
    private double[] Factors(Stretch stretch, Func<Arc, double> ofDrive, Func<double, double> ofTerm)
    {
        var byRank = new double[_store.Terms.Ranks];
        foreach (var (arc, factors) in stretch.Arcs.Zip(_near.Factors))
        {
            var drive = ofDrive(arc);
            factors.ForEach(entry => byRank[entry.Rank] += drive * ofTerm(entry.Factor));
        }

        return byRank;
    }
}
