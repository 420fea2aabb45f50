using QuantumShadow.Classical;

namespace QuantumShadow.Quantum;

/// <summary>
/// A circuit for exp(Gt) on one copy of a register. Its qubits are the register, then the ancillas, then the work qubits.
/// </summary>
internal abstract class Evolution(ShadowRegister register, RegisterLayout layout)
{
    /// <summary>The register in the basis that the circuit works in.</summary>
    public ShadowRegister Register { get; } = register;

    public RegisterLayout Layout { get; } = layout;

    /// <summary>Qubits that must be found in |0⟩ for a shot to count. Each copy has its own.</summary>
    public abstract int Ancillas { get; }

    /// <summary>Qubits that always return to |0⟩. The copies share them.</summary>
    public abstract int WorkQubits { get; }

    public CircuitDesign Design { get; init; } = new();

    /// <summary>The Q# namespaces that <see cref="Operation"/> needs.</summary>
    public abstract string Imports { get; }

    /// <summary>Q# source that declares <c>Evolve(argument, qubits)</c> and its tables.</summary>
    public abstract string Operation { get; }

    /// <summary>Numbers the parts of a curve that can be simulated side by side with no work repeated.</summary>
    public abstract int Share(int point, double time);

    /// <summary>The factor by which the evolution shrinks the part of the state that counts.</summary>
    public abstract double Amplitude(double time);

    /// <summary>The vector of one copy that the circuit for this time takes to the given one, within its precision.</summary>
    public abstract double[] Rewind(double[] vector, double time, RunControl control);

    /// <summary>The Q# argument of <c>Evolve</c> for this time.</summary>
    public abstract string Argument(double time);

    /// <summary>A <see cref="CircuitPart.Curve"/> in which each time continues the one before; null if each starts anew.</summary>
    public virtual string? Curve(IReadOnlyList<double> times, int qubits) => null;

    /// <summary>The work of <see cref="Curve"/>, in circuits for the last time.</summary>
    public abstract double CurveWork(IReadOnlyList<double> times);

    public abstract void Count(GateTally tally, double time);
}
