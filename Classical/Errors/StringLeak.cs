using System.Numerics.Tensors;

namespace QuantumShadow.Classical;

/// <summary>The leak of a Pauli basis: the rows of G for the strings next to it.</summary>
internal sealed class StringLeak : ILeak
{
    private readonly PauliBasis _widened;
    private readonly RunControl _control;

    public StringLeak(PauliBasis basis, RunControl control)
    {
        (_widened, _control) = (basis.Widened(control), control);
        Gain = Math.Sqrt(_widened.Strings - basis.Strings) * _widened.Generator(control).NormBound;
    }

    public double Gain { get; }

    public (double One, double Two) Norms(double[] coordinates)
    {
        var inside = coordinates.Length;
        Array.Resize(ref coordinates, _widened.Count);
        ReadOnlySpan<double> outside = _widened.Generator(_control).Apply(coordinates, _control).AsSpan(inside);
        return (_widened.SumOfSizes(outside, first: inside), TensorPrimitives.Norm(outside));
    }
}
