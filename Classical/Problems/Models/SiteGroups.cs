namespace QuantumShadow.Classical;

/// <summary>Sites in groups that are joined one pair at a time: a union-find.</summary>
internal sealed class SiteGroups(int sites)
{
    private readonly int[] _leaders = [.. Enumerable.Range(0, sites)];

    /// <summary>The site that stands for a site's group.</summary>
    public int Leader(int site)
    {
        while (_leaders[site] != site)
        {
            site = _leaders[site] = _leaders[_leaders[site]];
        }

        return site;
    }

    /// <summary>Makes one group of those of two sites; false if they were one already.</summary>
    public bool Join(int first, int second)
    {
        var (one, other) = (Leader(first), Leader(second));
        _leaders[one] = other;
        return one != other;
    }
}
