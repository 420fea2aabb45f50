namespace QuantumShadow.Classical;

/// <summary>Two neighbouring sites.</summary>
/// <param name="From">A site.</param>
/// <param name="To">Its neighbour: on a square lattice, the next site along an axis.</param>
public readonly record struct Bond(int From, int To)
{
    /// <summary>The same pair, the lower site first.</summary>
    internal Bond Ascending => From <= To ? this : new(To, From);
}
