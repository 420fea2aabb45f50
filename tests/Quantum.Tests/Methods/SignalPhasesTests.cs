using System.Numerics;

namespace QuantumShadow.Quantum.Tests;

public sealed class SignalPhasesTests
{
    [Theory]
    [InlineData(1e-9, 1e-6)]
    [InlineData(0.3, 0.5)]
    [InlineData(7, 1e-3)]
    [InlineData(111, 1e-6)]
    [InlineData(2500, 1e-11)]
    public void The_phases_give_the_exponential_within_the_error(double tau, double error)
    {
        var degree = SignalPhases.Degree(tau, error);
        var phases = SignalPhases.Of(tau, degree);

        Assert.InRange(degree, tau, tau + (10 * Math.Cbrt(tau)) + 1);
        Assert.All(Enumerable.Range(0, 201).Select(point => Math.Cos(Math.PI * point / 200)), x =>
        {
            var cosine = Corner(phases.Select(pair => pair.Even), degree - 1, x).Real;
            var sine = Corner(phases.Select(pair => pair.Odd), degree, x).Real;
            var found = new Complex(cosine, -sine) / SignalPhases.Damping;
            Assert.InRange((found - Complex.FromPolarCoordinates(1, -tau * x)).Magnitude, 0, error);
        });
    }

    /// <summary>⟨0| ... R(x) exp(iψZ) |0⟩, by multiplying the matrices out.</summary>
    private static Complex Corner(IEnumerable<double> phases, int reflections, double x)
    {
        var (up, down, s) = (Complex.One, Complex.Zero, Math.Sqrt(1 - (x * x)));
        foreach (var (place, phase) in phases.Index())
        {
            (up, down) = (up * Complex.FromPolarCoordinates(1, phase), down * Complex.FromPolarCoordinates(1, -phase));
            (up, down) = place < reflections ? ((x * up) + (s * down), (s * up) - (x * down)) : (up, down);
        }

        return up;
    }
}
