using System.Numerics;

namespace QuantumShadow.Classical;

/// <summary>The OTOC's matrix at a finite temperature, through dense matrices.</summary>
/// <param name="basis">The strings.</param>
/// <param name="perturbedRoot">W √ρ.</param>
/// <param name="control">How the machine may be used.</param>
internal sealed class ThermalOtocForm(PauliBasis basis, SquareMatrix perturbedRoot, RunControl control) : IOtocForm
{
    private readonly BitPauli[] _strings = [.. basis.Select(pauli => new BitPauli(pauli.Packed)), default];
    private readonly SquareMatrix _adjoint = perturbedRoot.Adjoint(control);

    public double[] Apply(double[] coefficients)
    {
        var sandwich = Sandwich(Matrix(coefficients));
        return Array.ConvertAll(_strings, pauli => sandwich.TraceWith(pauli).Real);
    }

    public double Value(double[] coefficients)
    {
        var matrix = Matrix(coefficients);
        return matrix.Overlap(Sandwich(matrix));
    }

    private SquareMatrix Sandwich(SquareMatrix matrix) => _adjoint.Times(matrix, control).Times(perturbedRoot, control);

    private SquareMatrix Matrix(double[] coefficients) => SquareMatrix.Of(
        _strings.Select((pauli, index) => (pauli, (Complex)coefficients[index])), BitOperations.Log2((uint)_adjoint.Size), control);
}
