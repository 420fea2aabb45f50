namespace QuantumShadow.Classical;

/// <summary>A fixed range of rows, the unit of parallel work, packed as one block for each side.</summary>
/// <param name="Blocks">By side.</param>
/// <param name="NonZeros">The number of entries.</param>
/// <param name="LargestRowSum">The largest sum of sizes in a row.</param>
/// <param name="Reach">The number of leading chunks that hold every row linked to this one.</param>
internal sealed record RowChunk(RowBlock[] Blocks, int NonZeros, double LargestRowSum, int Reach)
{
    public const int Rows = 2048;
}
