namespace QuantumShadow.Classical;

/// <summary>
/// The sites of one cell of a <see cref="LatticeShape"/>. Whole-numbered coordinates keep every distance exact.
/// </summary>
/// <param name="Edge">The length of the cell along each axis.</param>
/// <param name="Basis">The places of its sites along the first two axes.</param>
/// <param name="BondSquared">The squared distance between neighbours.</param>
/// <param name="IsSkew">Whether the first two axes are 60° apart, and not 90°.</param>
internal sealed record UnitCell(int Edge, (int U, int V)[] Basis, int BondSquared, bool IsSkew)
{
    // One of each opposite pair of cells that a bond can reach.
    private static readonly (int X, int Y, int Z)[] NearCells = [(0, 0, 0), (1, 0, 0), (0, 1, 0), (-1, 1, 0), (0, 0, 1)];

    public static UnitCell Of(LatticeShape shape) => shape switch
    {
        LatticeShape.Square => new(1, [(0, 0)], BondSquared: 1, IsSkew: false),
        LatticeShape.Triangular => new(1, [(0, 0)], BondSquared: 1, IsSkew: true),
        LatticeShape.Honeycomb => new(3, [(0, 0), (1, 1)], BondSquared: 3, IsSkew: true),
        LatticeShape.Kagome => new(2, [(0, 0), (1, 0), (0, 1)], BondSquared: 1, IsSkew: true),
        LatticeShape.HeavyHex => new(6, [(0, 0), (1, 1), (2, 2), (4, 1), (1, 4)], BondSquared: 3, IsSkew: true),
        _ => throw new ArgumentOutOfRangeException(nameof(shape)),
    };

    /// <summary>The squared length of a step, in bonds.</summary>
    public double Squared(double u, double v, double w) => ((u * u) + (v * v) + (w * w) + (IsSkew ? u * v : 0)) / BondSquared;

    /// <summary>The bonds that start in a cell: the pairs of sites that are one bond apart.</summary>
    public List<CellLink> Links(int axes)
    {
        var links = new List<CellLink>();
        foreach (var (x, y, z) in NearCells)
        {
            var isOnAxes = (y == 0 || axes > 1) && (z == 0 || axes > 2);
            for (var from = 0; isOnAxes && from < Basis.Length; from++)
            {
                for (var to = (x, y, z) == (0, 0, 0) ? from + 1 : 0; to < Basis.Length; to++)
                {
                    var u = (Edge * x) + Basis[to].U - Basis[from].U;
                    var v = (Edge * y) + Basis[to].V - Basis[from].V;
                    if (Squared(u, v, Edge * z) == 1)
                    {
                        links.Add(new CellLink(from, to, x, y, z));
                    }
                }
            }
        }

        return links;
    }
}

/// <summary>A bond from a site of one cell to a site of the cell that lies (X, Y, Z) away.</summary>
internal sealed record CellLink(int From, int To, int X, int Y, int Z);
