namespace QuantumShadow.Classical;

/// <summary>What one choice of thresholds makes of a problem: the operators that are kept, and a curve for each observable.</summary>
internal abstract class Solution
{
    /// <summary>The thresholds and caps that give this solution.</summary>
    public abstract PruningOptions Options { get; }

    /// <summary>The least amplitude that was followed, by a scheme that follows amplitudes.</summary>
    public virtual double Threshold => Options.Threshold ?? 0;

    /// <summary>Whether a budget has kept some operator from the threshold that was asked for.</summary>
    public bool FillsBudget => Threshold > Options.Threshold;

    /// <summary>The curves, at the sampled times.</summary>
    public abstract Curve[] Curves { get; }

    /// <summary>The registers behind each curve.</summary>
    public abstract CurveSignals[] Signals { get; }

    /// <summary>The operators on fixed bases, if it has such.</summary>
    public abstract IReadOnlyList<PrunedOperator> Systems { get; }

    /// <summary>Those of B in ⟨A(t) B(t')⟩, if it is evolved.</summary>
    public virtual IReadOnlyList<PrunedOperator> Partners => [];

    /// <summary>The operator with the largest basis.</summary>
    public abstract PrunedOperator Largest { get; }

    /// <summary>The strings, or orbits, in the largest basis.</summary>
    public abstract int Strings { get; }

    /// <summary>
    /// The size that says whether it may judge itself: all its strings, over the root of the number that it started from.
    /// </summary>
    public abstract double EffectiveSize { get; }

    /// <summary>About how long the curves take. It is a model and no clock, so what it decides can be repeated.</summary>
    public abstract double Seconds { get; }

    /// <summary>Each curve less that of another solution.</summary>
    public Curve[] Less(Solution other) => [.. Curves.Zip(other.Curves, (own, others) => own - others)];

    /// <summary>The sizes of the bases of some of the <see cref="Study.Evolved"/> operators.</summary>
    public abstract BasisSummary Summary(Range operators);

    /// <summary>What is certain of a curve's error at no cost, up to each time; infinite where nothing is.</summary>
    public abstract double[] ProvedError(int curve);

    /// <summary>The rigorous bounds.</summary>
    public abstract ErrorReport Bounds();

    /// <summary>⟨O(t)⟩ of one of its operators, in any state.</summary>
    public abstract double[] Expectation(PrunedOperator system, QuantumState state, IReadOnlyList<double> times, RunControl control);
}
