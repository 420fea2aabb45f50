namespace QuantumShadow.Classical;

/// <summary>The real or imaginary part of ⟨P B⟩, in the role of a state's ⟨P⟩.</summary>
internal sealed class CorrelationPart(QuantumState state, HashSet<int> support, StringFunctional correlation, bool imaginary)
    : QuantumState(state.Sites)
{
    /// <summary>The real part and the imaginary part.</summary>
    /// <param name="state">The state.</param>
    /// <param name="right">B.</param>
    /// <param name="support">The sites of B, if they are known.</param>
    /// <param name="control">How the machine may be used.</param>
    public static QuantumState[] Of(QuantumState state, PauliSum right, HashSet<int>? support, RunControl control)
    {
        var correlation = state.CorrelationWith(right, control);
        support ??= [.. right.Terms.SelectMany(term => term.Operator.Factors, (_, factor) => factor.Site)];
        return [new CorrelationPart(state, support, correlation, false), new CorrelationPart(state, support, correlation, true)];
    }

    internal override bool Admits(int site, Pauli letter) => support.Contains(site) || state.Admits(site, letter);

    internal override double Expectation(ReadOnlySpan<int> factors) =>
        imaginary ? correlation(factors).Imaginary : correlation(factors).Real;
}
