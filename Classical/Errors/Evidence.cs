namespace QuantumShadow.Classical;

/// <summary>A kind of evidence of a curve's error. The names are stored with the parts of a split run.</summary>
internal enum Witness
{
    /// <summary>The curve of the same basis under the other edge.</summary>
    Edge,

    /// <summary>The curve of the basis one step coarser.</summary>
    Coarser,

    /// <summary>The curve of the basis two steps coarser.</summary>
    Coarsest,

    /// <summary>The curve under a lower cap on layers.</summary>
    Shallower,

    /// <summary>The curve under a cap that is lower again.</summary>
    Shallowest,

    /// <summary>The curve of a larger basis, which a search tried later and did not keep.</summary>
    Finer,

    /// <summary>The part of the operator that leaves the basis, heard while the curves show no trend.</summary>
    Lost,

    /// <summary>The part of the operator that may have gone to where a second operator lies beyond the basis.</summary>
    Unseen,

    /// <summary>The first-order effect of the terms that are too weak to have added a string.</summary>
    WeakTerms,

    /// <summary>The curve of a hybrid basis's strings. This distance is no guess, so it is added to the rest.</summary>
    Strings,
}

/// <summary>
/// How far each witness says that a curve is off. Deviations keep their signs, so the evidence of a sum of curves is the sum of
/// their evidence.
/// </summary>
internal sealed record Evidence(IReadOnlyDictionary<Witness, Curve> Deviations)
{
    /// <summary>That of a curve with no error.</summary>
    public static Evidence None { get; } = new(new Dictionary<Witness, Curve>());

    public Evidence Plus(Witness witness, Curve deviation) =>
        With(witness, Deviations.TryGetValue(witness, out var known) ? Sum(known, deviation) : deviation);

    /// <summary>Replaces this witness's deviation.</summary>
    public Evidence With(Witness witness, Curve deviation) =>
        new(new Dictionary<Witness, Curve>(Deviations) { [witness] = deviation });

    public Evidence Plus(Evidence other) => other.Deviations.Aggregate(this, (sum, each) => sum.Plus(each.Key, each.Value));

    /// <summary>The largest error of one curve up to each time, by the witnesses that are heard.</summary>
    public double[] Estimate(int times, Func<Witness, bool>? hears = null)
    {
        double[] guessed = new double[times], known = new double[times];
        foreach (var (witness, deviation) in Deviations)
        {
            if (hears?.Invoke(witness) ?? true)
            {
                var size = deviation.Size();
                VectorBlocks.Combine(Share(witness), size, 0, size);
                OverTime.Cover(witness == Witness.Strings ? known : guessed, size);
            }
        }

        return OverTime.Sum(guessed, known);
    }

    /// <summary>A size has no sign, so against signed parts it is added to their size.</summary>
    private static Curve Sum(Curve first, Curve second) =>
        first.Parts.Length == second.Parts.Length ? first + second : new([OverTime.Sum(first.Size(), second.Size())]);

    /// <summary>
    /// The error that a deviation of 1 stands for. The gap between the edges is about as large as the error, so it needs a
    /// margin. A coarser basis is mostly further off than the curve itself, but the error can stall over one step, or even two.
    /// Little of what leaves a basis ever shows in one value.
    /// </summary>
    private static double Share(Witness witness) => witness switch
    {
        Witness.Edge => 2,
        Witness.Coarser or Witness.Shallower => 1.5,
        Witness.Coarsest or Witness.Shallowest or Witness.WeakTerms => 0.7,
        Witness.Lost => 0.3,
        _ => 1,
    };
}
