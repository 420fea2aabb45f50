namespace QuantumShadow.Classical;

/// <summary>S(ω) = 2 Re ∫ exp(iωt - σ²t²/2) C(t) dt, for each wave vector or else for each curve.</summary>
public sealed class Spectrum
{
    internal Spectrum()
    {
    }

    /// <summary>The frequencies ω.</summary>
    public IReadOnlyList<double> Frequencies { get; internal init; } = [];

    /// <summary>S at each frequency, for each of <see cref="SpectrumOptions.WaveVectors"/> or, with none, for each curve.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Values { get; internal init; } = [];

    /// <summary>
    /// The estimated distance of each value from the integral of the true C over all times; null if C has no estimate.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<double>>? Error { get; internal init; }

    /// <summary>σ, as it was given or chosen.</summary>
    public double Broadening { get; internal init; }

    internal IReadOnlyList<string> Warnings { get; init; } = [];
}
