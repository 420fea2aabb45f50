namespace QuantumShadow.Classical;

/// <summary>A non-zero entry in a row of G.</summary>
/// <param name="Column">The index that the row is linked to.</param>
/// <param name="Code">The place of the entry's value in <see cref="IRowReader.Values"/>.</param>
/// <param name="Term">What made the link. No row has two links with one term.</param>
internal readonly record struct Link(int Column, int Code, int Term)
{
    /// <summary>The term of a link between orbits, which is a sum over several.</summary>
    public const int NoTerm = -1;
}

/// <summary>The rows of G, computed on demand. Several threads may read at once.</summary>
internal interface IRowReader
{
    /// <summary>The values that entries take.</summary>
    double[] Values { get; }

    /// <summary>Writes the links of consecutive rows in a buffer that grows as needed, and notes where each row ends.</summary>
    void Read(int firstRow, Span<int> ends, ref Link[] links);

    /// <summary>Writes one row's links, and returns their number.</summary>
    int Read(int row, ref Link[] links)
    {
        var end = 0;
        Read(row, new Span<int>(ref end), ref links);
        return end;
    }
}
