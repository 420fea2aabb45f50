using QuantumShadow.Classical;

namespace QuantumShadow.Quantum.Tests;

public sealed class RefusalTests
{
    [Fact]
    public void Senseless_options_name_their_key()
    {
        (CircuitOptions Options, string Key)[] cases =
        [
            (new() { Precision = 0 }, "precision"),
            (new() { Precision = double.NaN }, "precision"),
            (new() { Shots = 0 }, "shots"),
            (new() { Noise = 1.5 }, "noise"),
            (new() { Method = CircuitMethod.Spectral, Magnitudes = true }, "magnitudes"),
        ];

        Assert.All(cases, each => Assert.Equal(
            $"circuit.{each.Key}",
            Assert.Throws<InvalidProblemException>(() => ShadowCircuit.Build([Registers.Chain(3)], 0, [1], each.Options)).Key));
    }

    [Theory]
    [InlineData]
    [InlineData(-1.0)]
    [InlineData(2.0, 1.0)]
    [InlineData(double.PositiveInfinity)]
    public void Times_must_ascend_from_zero(params double[] times) =>
        Assert.Throws<InvalidProblemException>(() => ShadowCircuit.Build([Registers.Chain(3)], 0, times));

    [Theory]
    [InlineData("chain 5", CircuitMethod.Spectral, 1, 1e-17, 0, "double-precision")]
    [InlineData("chain 5", CircuitMethod.Trotter, 1, 5e-12, 0, "simulator")]
    [InlineData("chain 3000", CircuitMethod.Trotter, 1e5, 1e-3, 0, "qshadow estimate")]
    [InlineData("chain 3000", CircuitMethod.Spectral, 1e5, 1e-3, 0, "diagonalise")]
    [InlineData("chain 100 twice", CircuitMethod.BlockEncoding, 1, 1e-3, 0, "amplitudes")]
    [InlineData("chain 100", CircuitMethod.Trotter, 100, 1e-3, 0.001, "noisy shots")]
    public void What_cannot_be_met_is_refused_before_it_runs(
        string name, CircuitMethod method, double end, double precision, double noise, string words)
    {
        var options = new CircuitOptions { Method = method, Precision = precision, Noise = noise };

        var refusal = Assert.Throws<LimitExceededException>(
            () => ShadowCircuit.Build([Registers.Named(name)], 0, [0, end], options).EnsureRunnable());

        Assert.Contains(words, refusal.Message, StringComparison.Ordinal);
    }
}
