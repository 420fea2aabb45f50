namespace QuantumShadow.Classical;

/// <summary>A real curve as a constant plus the values of some registers.</summary>
public sealed class ShadowSignal
{
    private readonly Lazy<IReadOnlyList<ShadowRegister>> _registers;

    internal ShadowSignal(double offset, Func<IReadOnlyList<ShadowRegister>> registers, BasisEdge edge = BasisEdge.Reflecting) =>
        (Offset, _registers, Edge) = (offset, new Lazy<IReadOnlyList<ShadowRegister>>(registers), edge);

    /// <summary>The edge that the curve had. The registers hold G alone, so they give that curve only if it reflects.</summary>
    public BasisEdge Edge { get; }

    /// <summary>False for a curve that was found in a way that no fixed register can follow.</summary>
    internal bool HasRegisters { get; init; } = true;

    /// <summary>The part of the curve that does not change.</summary>
    public double Offset { get; }

    /// <summary>The registers. Their dense vectors are made on first use, so a classical run does not pay for them.</summary>
    /// <exception cref="LimitExceededException">They do not fit in memory.</exception>
    public IReadOnlyList<ShadowRegister> Registers => _registers.Value;
}

/// <summary>The registers behind a curve, and behind its imaginary part if it has one.</summary>
internal sealed record CurveSignals(ShadowSignal Real, ShadowSignal? Imaginary)
{
    /// <summary>The constant in each part.</summary>
    public double[] Offsets => Imaginary is null ? [Real.Offset] : [Real.Offset, Imaginary.Offset];

    public static CurveSignals Of(ShadowSignal[] parts) => new(parts[0], parts.ElementAtOrDefault(1));

    /// <summary>For a curve that was found in a way that no fixed register can follow.</summary>
    public static CurveSignals WithNoRegisters(double[] offsets, string way)
    {
        const string Cure = "Set pruning.edge = \"reflecting\", which fixes the basis.";
        IReadOnlyList<ShadowRegister> Refuse() => throw Refusal.Invalid("pruning.edge", $"No register holds {way}. {Cure}");
        return Of(Array.ConvertAll(offsets, offset => new ShadowSignal(offset, Refuse, BasisEdge.Absorbing) { HasRegisters = false }));
    }
}
