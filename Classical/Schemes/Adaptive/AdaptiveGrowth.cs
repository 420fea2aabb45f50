using System.Runtime.CompilerServices;

namespace QuantumShadow.Classical;

/// <summary>
/// Chooses strings by the amplitude that they reach. The operator is marched to the end in short windows. Before each, the
/// product of string j with a term c T is admitted if a_j · |c| / scale · bias^(the sites that it has gained) reaches the
/// threshold, where a_j is the string's coefficient over the operator's largest. Nothing is dropped, so G only gains rows.
/// </summary>
internal sealed class AdaptiveGrowth
{
    public const int FewestWindows = 20;

    // The angle by which the strongest term turns a string in one window, at most.
    private const double WindowAngle = 0.2;

    // Late in a long evolution the basis grows slowly, so the march crosses several windows at once: one for this many gone by.
    private const int WindowsForStride = 100;

    // A string's products are tried again once its amplitude has grown by this much.
    private const float Regrowth = 1.3f;

    private const int RowsInChunk = 2048;
    private const int ChunksInBatch = 64;

    private readonly PruningTask _task;
    private readonly StringSet _strings;
    private readonly ListedStore _store;
    private readonly OrbitLinks _links;
    private readonly AmplitudeMarch _march;
    private readonly SizeGuard _guard;
    private readonly WeightBias _bias;
    private readonly NoiseAdmissions? _noise;
    private readonly Admissions?[] _admissions = new Admissions?[ChunksInBatch];

    // For each string: its amplitude, foreseen for one that has not been marched; and the amplitude when it was last expanded.
    private float[] _amplitudes = [];
    private float[] _expandedAt = [];

    public AdaptiveGrowth(PruningTask task, double threshold, WeightBias bias)
    {
        (_task, Threshold, _bias) = (task, threshold, bias);
        _store = new ListedStore(task.Graph.Terms, task.Graph.Group);
        _strings = task.Graph.NewSet(_store);
        _links = _store.KeepLinks();
        _march = new AmplitudeMarch(_links, task.Graph.Scale, task.Control);
        _guard = task.NewGuard(SizeGuard.AdaptiveCure);
        _noise = task.Graph.Dynamics?.Dissipation is null ? null : new(task.Graph, _store, _march, bias, task.Control);
    }

    public double Threshold { get; private set; }

    private GrowthGraph Graph => _task.Graph;

    /// <summary>
    /// Marches again at a lower threshold. The strings and their links are kept, and so is the record of which products were tried.
    /// </summary>
    public PauliBasis Resume(double threshold)
    {
        var ratio = (float)(threshold / Threshold);
        (Threshold, _expandedAt) = (threshold, Array.ConvertAll(_expandedAt, amplitude => ratio * amplitude));
        _noise?.Rescale(ratio);
        _march.Coordinates.Clear();
        return Run(int.MaxValue)!;
    }

    /// <summary>The basis; null as soon as it passes a budget.</summary>
    public PauliBasis? Run(int budget)
    {
        var strongest = Graph.Terms.Count == 0 ? 0 : Math.Abs(Graph.Terms.Coefficient(0));
        Chebyshev.Terms(strongest, _task.End);
        var windows = (long)Math.Max(FewestWindows, Math.Ceiling(2 * strongest * Math.Abs(_task.End) / WindowAngle));
        var window = _task.End / windows;
        var negligible = Math.Clamp(Threshold, 1e-6, 1e-3);
        Begin();
        var driven = Graph.Dynamics is null || _task.End == 0 ? null : new DrivenMarch(Graph.Dynamics, _store, _march, _task, WindowAngle);
        Replan();
        for (long step = 0, stride = 1; step < windows && (!_march.IsClosed || Graph.HasFeeds); step += stride)
        {
            _task.Control.Report("Following the amplitudes", step, windows);
            if (step > 0)
            {
                Advance(stride);
                ReadAmplitudes();
            }

            do
            {
                if (!Admit(2 * Graph.Scale * Math.Abs(window), budget))
                {
                    return null;
                }
            }
            while (AdmitFeeds());
            Extend();
            Replan();
            stride = driven is null ? Math.Max(1, Math.Min(step / WindowsForStride, windows - 1 - step)) : 1;
        }

        WeightClass[] classes = _store.Count == 0 ? [] : [new WeightClass(_store.Count, 1)];
        return _store.Count > budget ? null : new PauliBasis(Graph, _strings, classes) { Reached = new(Threshold, _expandedAt) };

        void Replan() => (windows, window) = driven?.Plan() is { } planned ? (planned, _task.End / planned) : (windows, window);

        void Advance(long stride)
        {
            if (driven is null)
            {
                _march.Advance(stride * window, negligible);
            }
            else
            {
                driven.Advance(negligible);
            }
        }
    }

    private bool AdmitFeeds()
    {
        var grew = _noise?.Admit(_amplitudes, Threshold, Regrowth) ?? false;
        Scratch.Reserve(ref _amplitudes, _store.Count);
        Scratch.Reserve(ref _expandedAt, _store.Count);
        return grew;
    }

    private void Extend()
    {
        _guard.Check(_strings);
        _links.ExtendTo(_store.Count, _task.Control);
        _noise?.Damp();
        _march.Extend();
    }

    private void Begin()
    {
        Extend();
        var largest = 0.0;
        foreach (var (coefficient, pauli) in Graph.Observable.Span)
        {
            largest = pauli.Weight > 0 ? Math.Max(largest, Math.Abs(coefficient.Real)) : largest;
        }

        foreach (var (coefficient, pauli) in Graph.Observable.Span)
        {
            if (_store.IndexOf(pauli.Packed) is var root and >= 0)
            {
                _march.Coordinates[root] = (float)(coefficient.Real / largest * Math.Sqrt(_store.OrbitSize(root)));
            }
        }

        ReadAmplitudes();
    }

    /// <summary>An orbit's coordinate is shared among its strings.</summary>
    private void ReadAmplitudes()
    {
        Scratch.Reserve(ref _amplitudes, _store.Count);
        Scratch.Reserve(ref _expandedAt, _store.Count);
        var shares = _store.OrbitSizes.Select(size => (float)(1 / Math.Sqrt(size))).ToArray();
        var coordinates = _march.Coordinates;
        for (var index = 0; index < coordinates.Length; index++)
        {
            _amplitudes[index] = Math.Abs(coordinates[index]) * shares[_store.SizeClass(index)];
        }
    }

    /// <summary>
    /// Admits the products of the strings that have grown. A new string is credited with what it will gain in one window, so one
    /// that is far above the threshold brings its own products at once.
    /// </summary>
    private bool Admit(double angle, int budget)
    {
        var marched = _store.Count;
        for (int first = 0, last = marched; first < _store.Count; first = Math.Min(last, first + (ChunksInBatch * RowsInChunk)))
        {
            last = first == last ? _store.Count : last;
            var (start, end) = (first, last);
            var chunks = Math.Min(ChunksInBatch, (end - start + RowsInChunk - 1) / RowsInChunk);
            _task.Control.ForEach(chunks, chunk => Propose(
                _admissions[chunk] ??= new Admissions(_store),
                start + (chunk * RowsInChunk),
                Math.Min(end, start + ((chunk + 1) * RowsInChunk))));
            foreach (var admissions in _admissions.AsSpan(0, chunks))
            {
                Scratch.Reserve(ref _amplitudes, _store.Count + admissions!.Count);
                Scratch.Reserve(ref _expandedAt, _store.Count + admissions.Count);
                admissions.AddToStore(_amplitudes, marched, (float)angle);
                _guard.Check(_strings);
                if (_store.Count > budget)
                {
                    return false;
                }
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Propose(Admissions admissions, int start, int end)
    {
        admissions.Clear();
        var (amplitudes, expandedAt, threshold) = (_amplitudes, _expandedAt, Threshold);
        for (var index = start; index < end; index++)
        {
            // At a threshold of 0 every string counts, even one whose amplitude is 0.
            var (amplitude, before) = (Math.Max(amplitudes[index], float.Epsilon), expandedAt[index]);
            var hasGrown = amplitude >= threshold && amplitude > Regrowth * before;
            if (!hasGrown || amplitude * _bias.AtMost(_store[index].Length) < threshold)
            {
                continue;
            }

            expandedAt[index] = amplitude;
            var triedBefore = before == 0 ? double.PositiveInfinity : threshold / before;
            var newlyAbove = new Band(Graph, _bias, threshold / amplitude, triedBefore);
            foreach (var neighbour in admissions.Neighbourhood.Of(index, Graph.Terms.All, _store.Count, newlyAbove))
            {
                if (neighbour.Index < 0)
                {
                    admissions.Add(index, neighbour.Term, (float)(amplitude * Graph.Weight(neighbour.Term)));
                }
            }
        }
    }

    /// <summary>The products that pass the threshold now, and did not when their string was last expanded.</summary>
    private readonly struct Band(GrowthGraph graph, WeightBias bias, double least, double below) : IProductFilter
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Accepts(int term, int weight)
        {
            var share = graph.Weight(term) * bias[weight];
            return share >= least && share < below;
        }
    }
}
