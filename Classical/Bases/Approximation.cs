namespace QuantumShadow.Classical;

/// <summary>The pruned systems of every operator that a problem evolves.</summary>
/// <param name="Systems">
/// The system of each <see cref="EvolvedOperator"/>: the observable, or its parts, or many observables.
/// </param>
/// <param name="Partners">The systems of the Hermitian parts of B in ⟨A(t) B(t')⟩; none if there is no B, or t' = 0.</param>
/// <param name="Options">What they were built with.</param>
internal sealed record Approximation(
    IReadOnlyList<PrunedOperator> Systems, IReadOnlyList<PrunedOperator> Partners, PruningOptions Options)
{
    public BasisEdge Edge => Options.Edge ?? BasisEdge.Reflecting;

    /// <summary>The same bases under the other edge.</summary>
    public Approximation WithOtherEdge() =>
        this with { Options = Options with { Edge = Edge == BasisEdge.Reflecting ? BasisEdge.Absorbing : BasisEdge.Reflecting } };

    /// <summary>The systems of which all others are shifted copies.</summary>
    public List<PrunedOperator> Origins()
    {
        var seen = new HashSet<PrunedOperator>();
        var origins = new List<PrunedOperator>();
        foreach (var system in Systems.Concat(Partners))
        {
            if (seen.Add(system.Origin))
            {
                origins.Add(system.Origin);
            }
        }

        return origins;
    }

    /// <summary>One system on each basis that was searched for.</summary>
    public IEnumerable<PrunedOperator> Searched() => Origins().DistinctBy(origin => origin.Basis);

    /// <summary>The strings in the largest basis.</summary>
    public int Strings() => Origins().Max(origin => origin.Basis.Count);

    /// <summary>The number of operators in all the bases.</summary>
    public long Operators() => Systems.Concat(Partners).Sum(system => (long)system.Dimension);

    /// <summary>Adds up an error of each system that is proportional to its operator. Shifted copies share the work.</summary>
    public double[] Total(int length, Func<PrunedOperator, double[]> error)
    {
        var total = new double[length];
        foreach (var family in Systems.GroupBy(system => system.Origin))
        {
            VectorBlocks.Combine(1, total, family.Sum(system => Math.Abs(system.Factor)), error(family.Key));
        }

        return total;
    }
}
