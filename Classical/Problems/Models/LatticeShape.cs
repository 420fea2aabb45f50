namespace QuantumShadow.Classical;

/// <summary>The pattern that a <see cref="Lattice"/> repeats. All but <see cref="Square"/> have two axes, 60° apart.</summary>
public enum LatticeShape
{
    /// <summary>One site in each cell, on one, two or three axes at right angles: a chain, a rectangle or a box.</summary>
    Square,

    /// <summary>One site in each cell, with six neighbours.</summary>
    Triangular,

    /// <summary>Two sites in each cell, with three neighbours.</summary>
    Honeycomb,

    /// <summary>Three sites in each cell, with four neighbours: triangles that share their corners.</summary>
    Kagome,

    /// <summary>Five sites in each cell: a honeycomb with a further site on every bond.</summary>
    HeavyHex,
}
