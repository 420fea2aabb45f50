using System.Numerics;

namespace QuantumShadow.Classical;

/// <summary>Which bit of an amplitude's index belongs to site 0.</summary>
public enum SiteOrder
{
    /// <summary>Site 0 is the leftmost factor of a Kronecker product, as in NumPy, QuTiP, Cirq and PennyLane.</summary>
    FirstIsHighBit,

    /// <summary>Site 0 is the rightmost factor, as in Qiskit.</summary>
    FirstIsLowBit,
}

/// <summary>A pure state given by its 2^N amplitudes. Each expectation value costs a pass over them.</summary>
public sealed class StateVector : QuantumState
{
    private const string Key = "state.file";

    // Wide enough for a vector that was normalised in single precision.
    private const double NormTolerance = 1e-4;

    private readonly Complex[] _amplitudes;

    /// <summary>The state with the given amplitudes.</summary>
    /// <exception cref="InvalidProblemException">Their number is not a power of two, or their norm is not 1.</exception>
    public StateVector(ReadOnlySpan<Complex> amplitudes, SiteOrder order = SiteOrder.FirstIsHighBit)
        : base(SitesOf(amplitudes.Length))
    {
        var squared = 0.0;
        foreach (var amplitude in amplitudes)
        {
            squared += (amplitude.Real * amplitude.Real) + (amplitude.Imaginary * amplitude.Imaginary);
        }

        var norm = Math.Sqrt(squared);
        if (!(Math.Abs(norm - 1) <= NormTolerance))
        {
            throw Refusal.Invalid(
                Key, $"The state vector's norm is {norm:G6}, not 1. Give finite amplitudes, divided by their norm.");
        }

        _amplitudes = new Complex[amplitudes.Length];
        for (var index = 0; index < amplitudes.Length; index++)
        {
            _amplitudes[order == SiteOrder.FirstIsLowBit ? index : Reversed(index)] = amplitudes[index] / norm;
        }
    }

    /// <summary>Reads a real or complex vector that <c>numpy.save</c> wrote.</summary>
    /// <exception cref="InvalidProblemException">The file cannot be read, or does not hold a state vector.</exception>
    public static StateVector Load(string path, SiteOrder order = SiteOrder.FirstIsHighBit)
    {
        try
        {
            using var stream = File.OpenRead(path);
            return new StateVector(NpyFile.Read(stream, path), order);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var message = $"Cannot read the state {path}: {failure.Message} Check the path.";
            throw new InvalidProblemException(message, failure) { Key = Key };
        }
        catch (InvalidProblemException failure) when (failure.Key is null)
        {
            throw new InvalidProblemException(failure.Message, failure) { Key = Key };
        }
    }

    internal override double Expectation(ReadOnlySpan<int> factors) => Between(new BitPauli(factors), _amplitudes).Real;

    internal override StringFunctional CorrelationWith(PauliSum right, RunControl control)
    {
        control.RequireMemory(16.0 * _amplitudes.Length, "A second state vector", "Use fewer sites.");
        var applied = new Complex[_amplitudes.Length];
        foreach (var term in right.Span)
        {
            control.ThrowIfStopped();
            var pauli = new BitPauli(term.Operator.Packed);
            var coefficient = term.Coefficient * pauli.Phase;
            for (var index = 0; index < applied.Length; index++)
            {
                applied[index ^ pauli.Flips] += pauli.Sign(index) * coefficient * _amplitudes[index];
            }
        }

        return factors => Between(new BitPauli(factors), applied);
    }

    internal override Ensemble Ensemble(RunControl control) => new(1, (_, real, imaginary) =>
    {
        for (var index = 0; index < _amplitudes.Length; index++)
        {
            (real[index], imaginary[index]) = (_amplitudes[index].Real, _amplitudes[index].Imaginary);
        }
    });

    private static int SitesOf(int amplitudes) => amplitudes >= 2 && BitOperations.IsPow2(amplitudes)
        ? BitOperations.Log2((uint)amplitudes)
        : throw Refusal.Invalid(Key, $"The state vector has {amplitudes} amplitudes. A state of N sites needs 2^N.");

    /// <summary>⟨ψ|P|ket⟩.</summary>
    private Complex Between(BitPauli pauli, Complex[] ket)
    {
        var total = Complex.Zero;
        for (var index = 0; index < ket.Length; index++)
        {
            total += pauli.Sign(index) * Complex.Conjugate(_amplitudes[index ^ pauli.Flips]) * ket[index];
        }

        return pauli.Phase * total;
    }

    private int Reversed(int index)
    {
        var reversed = 0;
        for (var bit = 0; bit < Sites; bit++)
        {
            reversed = (reversed << 1) | ((index >> bit) & 1);
        }

        return reversed;
    }
}
