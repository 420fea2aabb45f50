namespace QuantumShadow.Classical;

/// <summary>The pruned systems of every operator that a problem evolves.</summary>
/// <param name="Systems">The observable's system, or one for each of its terms.</param>
/// <param name="Partner">The system of B in ⟨A(t) B(t')⟩; null if there is no B, or t' = 0.</param>
/// <param name="Options">What they were built with.</param>
internal sealed record Approximation(IReadOnlyList<ShadowSystem> Systems, ShadowSystem? Partner, PruningOptions Options)
{
    /// <summary>The systems of which all others are shifted copies.</summary>
    public List<ShadowSystem> Origins()
    {
        var seen = new HashSet<ShadowSystem>();
        var origins = new List<ShadowSystem>();
        foreach (var system in Partner is null ? Systems : [.. Systems, Partner])
        {
            if (seen.Add(system.Origin))
            {
                origins.Add(system.Origin);
            }
        }

        return origins;
    }

    /// <summary>The strings in the largest basis.</summary>
    public int Strings() => Origins().Max(origin => origin.Basis.Count);

    /// <summary>The threshold that was given, or else the one that a register budget amounts to, if there is one.</summary>
    public double? Threshold() => Options is { Threshold: null, MaxLayers: null, Scheme: not PruningScheme.Krylov }
        && Origins() is [{ Basis.Classes: [_, .., var last] }]
            ? last.Weight
            : Options.Threshold;

    /// <summary>Tells apart the approximations of one run, which are nested in each direction.</summary>
    public string Fingerprint() =>
        $"{Options.MaxLayers}:"
        + string.Join(' ', Origins().ConvertAll(s => $"{s.Basis.Count}/{(s.Krylov is null ? -1 : s.Dimension)}"));

    /// <summary>Makes a new system from each, such as a smaller one.</summary>
    public Approximation Derive(Func<ShadowSystem, ShadowSystem> derive) =>
        this with { Systems = Systems.Derive(derive), Partner = Partner is null ? null : derive(Partner) };

    /// <summary>A hybrid approximation without its second stage.</summary>
    public Approximation OnStrings(RunControl control) =>
        this with { Systems = Systems.Derive(system => ShadowSystem.OnStrings(system.Basis, control)) };

    /// <summary>Adds up an error of each system that is proportional to its operator. Shifted copies share the work.</summary>
    public double[] Total(int length, Func<ShadowSystem, double[]> error)
    {
        var total = new double[length];
        foreach (var family in Systems.GroupBy(system => system.Origin))
        {
            Blocks.Combine(1, total, family.Sum(system => Math.Abs(system.Factor)), error(family.Key));
        }

        return total;
    }
}
