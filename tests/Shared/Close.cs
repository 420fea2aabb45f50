using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace QuantumShadow.Testing;

/// <summary>Assertions of equality within an absolute tolerance.</summary>
internal static class Close
{
    public static void Equal(IEnumerable<double> expected, IEnumerable<double> actual, double within) =>
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) <= within);

    public static void Equal(Matrix<Complex> expected, Matrix<Complex> actual, double within = 1e-12) =>
        Assert.InRange((expected - actual).Enumerate().Max(entry => entry.Magnitude), 0, within);
}
