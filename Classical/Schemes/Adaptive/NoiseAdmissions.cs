namespace QuantumShadow.Classical;

/// <summary>
/// Tells the march of the dissipation on a growing basis, and admits the strings that it feeds strongly enough.
/// </summary>
internal sealed class NoiseAdmissions(GrowthGraph graph, ListedStore store, AmplitudeMarch march, WeightBias bias, RunControl control)
{
    private readonly Dissipator _dissipator = graph.Dynamics!.Dissipator!;

    // For each string, its amplitude when its feeds were last tried.
    private float[] _triedAt = [];
    private int _damped;

    /// <summary>Passes on the damping of the strings that are new.</summary>
    public void Damp()
    {
        for (; _damped < store.Count; _damped++)
        {
            march.AddNoise(_dissipator.Act(store[_damped]));
        }
    }

    /// <summary>Follows a change of the threshold by a ratio.</summary>
    public void Rescale(float ratio) => _triedAt = Array.ConvertAll(_triedAt, amplitude => ratio * amplitude);

    /// <summary>Admits feeds by the rule for the terms of H. True if the basis grew.</summary>
    public bool Admit(ReadOnlySpan<float> amplitudes, double threshold, float regrowth)
    {
        var count = store.Count;
        Scratch.Reserve(ref _triedAt, count);
        for (var index = 0; graph.HasFeeds && index < count; index++)
        {
            var (amplitude, before) = (Math.Max(amplitudes[index], float.Epsilon), _triedAt[index]);
            if (amplitude < threshold || amplitude <= regrowth * before)
            {
                continue;
            }

            control.ThrowIfStopped();
            _triedAt[index] = amplitude;
            foreach (var (factors, rate, weight) in graph.Feeds(store[index]))
            {
                var share = weight * bias[factors.Length];
                if (amplitude * share >= threshold && (before == 0 || before * share < threshold))
                {
                    store.TryAdd(factors);
                    var other = store.IndexOf(factors);
                    march.AddFeed(index, other, rate * Math.Sqrt((double)store.OrbitSize(index) / store.OrbitSize(other)));
                }
            }
        }

        return store.Count > count;
    }
}
