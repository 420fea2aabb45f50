using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace QuantumShadow.Classical;

/// <summary>
/// A Hamiltonian moved and shrunk so that its spectrum lies in [-1, 1], times -i if time is real. Its diagonal terms are
/// summed into one table, which also gives tighter limits on the spectrum than the sum of their sizes does.
/// </summary>
internal sealed class ScaledHamiltonian
{
    private readonly double[] _diagonal;
    private readonly VectorOperator _offDiagonal;

    public ScaledHamiltonian(PauliSum hamiltonian, int sites, bool realTime)
    {
        (RealTime, IsReal) = (realTime, HasRealEntries(hamiltonian));
        _diagonal = LargeArray.Zeros<double>(1 << sites);
        var offDiagonal = new List<PauliTerm>();
        var spread = 0.0;
        foreach (var term in hamiltonian.Span)
        {
            var pauli = new BitPauli(term.Operator.Packed);
            if (pauli.Flips != 0)
            {
                offDiagonal.Add(term with { Coefficient = term.Coefficient.Real });
                spread += Math.Abs(term.Coefficient.Real);
            }
            else if (pauli.Signs != 0)
            {
                _diagonal[pauli.Signs] = term.Coefficient.Real;
            }
        }

        VectorBlocks.Hadamard(_diagonal);
        double lowest = 0, highest = 0;
        foreach (var energy in _diagonal)
        {
            (lowest, highest) = (Math.Min(lowest, energy), Math.Max(highest, energy));
        }

        HalfWidth = ((highest - lowest) / 2) + spread;
        var (centre, shrink) = ((highest + lowest) / 2, HalfWidth > 0 ? 1 / HalfWidth : 0);
        foreach (ref var energy in _diagonal.AsSpan())
        {
            energy = (energy - centre) * shrink;
        }

        _offDiagonal = new VectorOperator([.. offDiagonal], realTime ? new Complex(0, -shrink) : shrink, sites);
    }

    public bool RealTime { get; }

    /// <summary>Whether H itself is a real matrix.</summary>
    public bool IsReal { get; }

    /// <summary>The energy that was shrunk to 1.</summary>
    public double HalfWidth { get; }

    /// <summary>The length of the vectors that it acts on: real parts, then imaginary parts.</summary>
    public int Length => 2 * _diagonal.Length;

    public static bool HasRealEntries(PauliSum hamiltonian)
    {
        foreach (var term in hamiltonian.Span)
        {
            if (Factor.Parity(term.Operator.Packed) == 1)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Writes the entries of the product from <paramref name="start"/> on, all real or all imaginary parts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(double[] vector, int start, Span<double> block)
    {
        _offDiagonal.Apply(vector, start, block);
        ReadOnlySpan<double> diagonal = _diagonal.AsSpan(start % _diagonal.Length, block.Length);
        ReadOnlySpan<double> source = vector.AsSpan(RealTime ? start ^ _diagonal.Length : start, block.Length);
        var sign = RealTime && start >= _diagonal.Length ? -1.0 : 1.0;
        for (var k = 0; k < block.Length; k += Vector256<double>.Count)
        {
            var added = sign * Vector256.LoadUnsafe(in diagonal[k]) * Vector256.LoadUnsafe(in source[k]);
            (Vector256.LoadUnsafe(in block[k]) + added).StoreUnsafe(ref block[k]);
        }
    }
}
