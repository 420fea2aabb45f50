namespace QuantumShadow.Classical;

/// <summary>The rotation exp(-iθT/2) by an angle θ about a string T.</summary>
internal readonly record struct Gate(PauliString Axis, double Angle);

/// <summary>The gates that a circuit gains from one time of a curve to a later one.</summary>
/// <param name="Point">The place of the later time among the curve's.</param>
/// <param name="Layers">In the order of time. They act on the state before the gates of the earlier steps.</param>
internal sealed record GateStep(int Point, GateLayer[] Layers);

/// <summary>
/// The gates up to each time of a curve. In the Heisenberg picture the last gate acts first, so times can share a pass of the
/// operator only where the later one's circuit ends with the earlier one's, as the repetitions of one period do.
/// </summary>
/// <param name="Passes">The steps of each pass.</param>
internal sealed record GateCircuit(GateStep[][] Passes)
{
    /// <summary>The number of times.</summary>
    public int Points => Passes.Sum(pass => pass.Length);
}
