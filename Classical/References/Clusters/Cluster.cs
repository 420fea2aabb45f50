namespace QuantumShadow.Classical;

/// <summary>A convex set of sites in a <see cref="ClusterFamily"/>.</summary>
/// <param name="sites">Its sites, ascending.</param>
/// <param name="border">The sites outside it that are adjacent to one inside.</param>
/// <param name="order">The order at which it joined the family.</param>
internal sealed class Cluster(int[] sites, int[] border, int order)
{
    public int[] Sites => sites;

    public int[] Border => border;

    public int Order => order;

    /// <summary>For each site of the border, the cluster that grows by taking it in, once that is known.</summary>
    public Cluster?[] Grown { get; } = new Cluster[border.Length];

    /// <summary>The family's smaller clusters that lie within this one.</summary>
    public Cluster[] Inside { get; set; } = [];

    /// <summary>The curve of the family's string on this cluster alone, once it is planned.</summary>
    public ClusterCurve? Curve { get; set; }
}
