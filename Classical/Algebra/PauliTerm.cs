using System.Numerics;

namespace QuantumShadow.Classical;

/// <summary>One term of a <see cref="PauliSum"/>.</summary>
/// <param name="Coefficient">The number in front.</param>
/// <param name="Operator">The string that it multiplies.</param>
public readonly record struct PauliTerm(Complex Coefficient, PauliString Operator)
{
    /// <summary>The text form, such as <c>0.5 X0 Z2</c>.</summary>
    public override string ToString() => OperatorText.Write([this]);
}
