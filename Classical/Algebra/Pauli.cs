namespace QuantumShadow.Classical;

/// <summary>A one-site Pauli operator. Bit 0 says "has X" and bit 1 "has Z", so a product is an XOR, up to a phase.</summary>
public enum Pauli
{
    /// <summary>The identity.</summary>
    I = 0,

    /// <summary>The bit flip.</summary>
    X = 1,

    /// <summary>The phase flip; +1 on |0⟩.</summary>
    Z = 2,

    /// <summary>iXZ.</summary>
    Y = 3,
}
