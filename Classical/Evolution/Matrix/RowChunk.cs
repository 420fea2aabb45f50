namespace QuantumShadow.Classical;

/// <summary>A fixed range of rows, the unit of parallel work.</summary>
/// <param name="Tiles">By side, the rows that form tiles.</param>
/// <param name="Singles">By side, the other rows.</param>
/// <param name="NonZeros">The number of entries of G.</param>
/// <param name="LargestRowSum">The largest sum of sizes in a row.</param>
/// <param name="Reach">The number of leading chunks that hold every row linked to this one.</param>
internal sealed record RowChunk(RowBlock?[] Tiles, RowBlock?[] Singles, int NonZeros, double LargestRowSum, int Reach);
