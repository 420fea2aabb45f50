namespace QuantumShadow.Classical;

/// <summary>What becomes of the amplitude that reaches the edge of a basis.</summary>
public enum BasisEdge
{
    /// <summary>It turns back: G is simply cut, and stays a Hamiltonian that a circuit can run.</summary>
    Reflecting,

    /// <summary>It is damped away, at about the rate at which it would have left. This is for classical curves alone.</summary>
    Absorbing,
}
