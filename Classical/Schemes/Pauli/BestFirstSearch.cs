namespace QuantumShadow.Classical;

/// <summary>
/// The paper's Algorithm 1 with no layer cap. Strings are found in order of falling weight Ω, each once, so a tighter threshold
/// ε resumes where the last one stopped. A new string is closed under the terms of weight 1 at once, which keeps strongly linked
/// strings side by side in memory.
/// </summary>
internal sealed class BestFirstSearch(GrowthGraph graph, SizeGuard guard)
{
    private const int LargestBatch = 256;
    private const int FirstProbeAt = 1 << 22;

    private readonly StringSet _strings = new(graph.Terms, graph.Group);
    private readonly List<WeightClass> _classes = [];
    private readonly BatchQueue _waiting = new();
    private readonly PriorityQueue<int[], double>? _fed = graph.HasFeeds ? new() : null;
    private readonly TermRange _strongest = graph.TermsOfWeight(1);

    // The search can pause between any two steps, so its whole state is here. Ω is the weight of the class being listed.
    private double _omega = 1;
    private int _rootsAdded;

    // How many of the first strings have met the strongest terms, lie in finished closures, and have joined the queue.
    private int _expanded;
    private int _closed;
    private int _queued;

    private Batch _batch;
    private int _nextInBatch;
    private int _probeAt = FirstProbeAt;

    // The queue's priority is minus the weight.
    private double HeaviestFed => _fed is not null && _fed.TryPeek(out _, out var priority) ? -priority : 0;

    /// <summary>The whole classes whose weight reaches the threshold, as many as fit a budget of strings.</summary>
    /// <exception cref="LimitExceededException">The size limit came first.</exception>
    public PauliBasis To(double threshold, int budget = int.MaxValue)
    {
        while (_omega >= threshold * GrowthGraph.Slack && FinishClass(threshold, budget))
        {
            if (_strings.Count > (_classes.Count == 0 ? 0 : _classes[^1].End))
            {
                _classes.Add(new WeightClass(_strings.Count, _omega));
            }

            if (_waiting.Count == 0 && HeaviestFed == 0)
            {
                break;
            }

            _omega = Math.Max(_waiting.Count == 0 ? 0 : _waiting.Heaviest.Reach, HeaviestFed);
        }

        var kept = _classes.FindAll(found => found.Weight >= threshold * GrowthGraph.Slack && found.End <= budget);
        return new PauliBasis(graph, _strings, [.. kept]);
    }

    /// <summary>Ω of the heaviest string after the first <paramref name="count"/>; 0 if they are the whole closure.</summary>
    public double WeightAfter(int count)
    {
        To(0, count);
        return _classes.Find(c => c.End > count)?.Weight ?? (_strings.Count > count ? _omega : 0);
    }

    /// <summary>Lists the rest of the class of weight Ω; false if the budget came first.</summary>
    private bool FinishClass(double threshold, int budget)
    {
        while (_strings.Count <= budget)
        {
            guard.Check(_strings);
            if (_strings.Count > _probeAt && budget == int.MaxValue)
            {
                Probe(threshold);
            }

            if (_closed < _strings.Count)
            {
                StepThroughClosure();
            }
            else if (_queued < _closed)
            {
                var end = Math.Min(_closed, _queued + LargestBatch);
                Queue(_queued, end, _omega, _strongest.To);
                QueueFeeds(_queued, end);
                _queued = end;
            }
            else if (_rootsAdded < graph.Roots.Length)
            {
                _strings.Add(graph.Roots[_rootsAdded++].Packed);
            }
            else if (_nextInBatch < _batch.End)
            {
                StepThroughBatch();
            }
            else if (_waiting.Count > 0 && _waiting.Heaviest.Reach >= _omega * GrowthGraph.Slack)
            {
                _batch = _waiting.TakeHeaviest();
                _nextInBatch = _batch.Start;
            }
            else if (HeaviestFed > 0 && HeaviestFed >= _omega * GrowthGraph.Slack)
            {
                _strings.Add(_fed!.Dequeue());
            }
            else
            {
                return true;
            }
        }

        return false;
    }

    private void StepThroughClosure()
    {
        if (_strongest.To == 0 || (_expanded == _closed && _strings.Store.TryAddCoset(_strongest)))
        {
            _expanded = _strings.Count;
        }
        else
        {
            _strings.Expand(_expanded, _strongest);
            _expanded++;
        }

        if (_expanded == _strings.Count)
        {
            _closed = _expanded;
        }
    }

    private void StepThroughBatch()
    {
        var rank = new TermRange(_batch.Term, graph.Terms.RankEnd(_batch.Term));
        var paused = _strings.Expand(_nextInBatch, rank, pauseAtFirst: _strongest.To > 0);
        if (paused)
        {
            // The new string is closed first, and then this one is taken up again.
            return;
        }

        _nextInBatch++;
        if (_nextInBatch == _batch.End)
        {
            Queue(_batch.Start, _batch.End, _batch.Weight, rank.To);
        }
    }

    /// <summary>Lets strings of weight Ω wait for the next term that may lead them to a new string.</summary>
    private void Queue(int start, int end, double omega, int fromTerm)
    {
        var term = fromTerm < graph.Terms.Count ? _strings.Store.NextTerm(start, end, fromTerm) : fromTerm;
        if (term < graph.Terms.Count)
        {
            _waiting.Add(new Batch(start, end, term, omega, Reach: omega * graph.Weight(term)));
        }
    }

    private void QueueFeeds(int start, int end)
    {
        int[] buffer = [];
        for (var index = start; _fed is not null && index < end; index++)
        {
            foreach (var edge in graph.Feeds(_strings.Store.Factors(index, ref buffer)))
            {
                if (_strings.Store.IndexOf(edge.Factors) < 0)
                {
                    _fed.Enqueue(edge.Factors, -_omega * edge.Weight);
                }
            }
        }
    }

    private void Probe(double threshold)
    {
        int[] buffer = [];
        var newest = PauliString.FromPacked(_strings.Store.Factors(_strings.Count - 1, ref buffer));
        guard.Foresee(ClosureProbe.LeastSize(graph.Terms, threshold == 0 ? graph.TermsOfWeight(0) : _strongest, newest));
        _probeAt *= 4;
    }
}
