namespace QuantumShadow.Classical;

/// <summary>An entry of a <see cref="Generator"/> above the diagonal. Its mirror image has the opposite sign.</summary>
/// <param name="Row">The lower of the two indices.</param>
/// <param name="Column">The higher.</param>
/// <param name="Value">G[Row, Column].</param>
public readonly record struct GeneratorEntry(int Row, int Column, double Value);
