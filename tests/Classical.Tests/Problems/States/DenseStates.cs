using System.Numerics;
using CsCheck;
using MathNet.Numerics.LinearAlgebra;

namespace QuantumShadow.Classical.Tests;

/// <summary>Each kind of state beside its textbook density matrix.</summary>
internal static class DenseStates
{
    public static Gen<(QuantumState State, Matrix<Complex> Density)> Any(int sites) => Gen.OneOf(
        Seeded.ProductLetters(sites).Select(letters => ((QuantumState)new ProductState(letters), Dense.Density(letters))),
        Gen.Const(((QuantumState)new InfiniteTemperatureState(sites), Gibbs(PauliSum.Zero, 0, sites))),
        Gen.Select(Seeded.Hermitian(sites, 6), Gen.Int[-10, 30], (hamiltonian, tenths) =>
            ((QuantumState)new ThermalState(hamiltonian, tenths / 10.0, sites), Gibbs(hamiltonian, tenths / 10.0, sites))),
        Gen.Select(Gen.Int[1, 9], Gen.Int[-9, 9], (real, imaginary) => new Complex(real, imaginary))
            .Array[1 << sites].Select(Pure));

    public static Matrix<Complex> Gibbs(PauliSum hamiltonian, double beta, int sites)
    {
        var weights = Dense.Exp(-beta * Dense.Of(hamiltonian, sites));
        return weights / weights.Trace();
    }

    public static double[] Otoc(PauliSum hamiltonian, PauliSum v, OtocCorrelator otoc, int sites, IEnumerable<double> times)
    {
        var root = Gibbs(hamiltonian, otoc.Beta / 2, sites);
        root /= root.FrobeniusNorm();
        var w = Dense.Of(otoc.W, sites);
        var evolved = times.Select(time => Dense.Heisenberg(hamiltonian, v, sites, time));
        return [.. evolved.Select(m => (root * w * m * w * root * m).Trace().Real)];
    }

    public static Complex[] TwoPoint(
        PauliSum hamiltonian, PauliSum a, TwoPointCorrelator with, Matrix<Complex> density, IEnumerable<double> times)
    {
        var sites = BitOperations.Log2((uint)density.RowCount);
        var right = Dense.Heisenberg(hamiltonian, with.With, sites, with.At) * density;
        return [.. times.Select(time => (Dense.Heisenberg(hamiltonian, a, sites, time) * right).Trace())];
    }

    private static (QuantumState, Matrix<Complex>) Pure(Complex[] amplitudes)
    {
        var vector = MathNet.Numerics.LinearAlgebra.Vector<Complex>.Build.Dense(amplitudes).Normalize(2);
        return (new StateVector(vector.ToArray()), vector.OuterProduct(vector.Conjugate()));
    }
}
