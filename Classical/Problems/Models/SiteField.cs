namespace QuantumShadow.Classical;

/// <summary>A field's strength: one number for all sites, or a list with one for each. Both convert to it implicitly.</summary>
public readonly struct SiteField
{
    private readonly double _uniform;
    private readonly double[]? _bySite;

    /// <summary>The same strength on every site.</summary>
    public SiteField(double uniform) => _uniform = uniform;

    /// <summary>A strength for each site, site 0 first.</summary>
    public SiteField(IEnumerable<double> bySite) => _bySite = [.. bySite];

    /// <summary>Whether the field is the one number 0.</summary>
    internal bool IsZero => _bySite is null && _uniform == 0;

    /// <summary>The strength on a site.</summary>
    internal double this[int site] => _bySite is null ? _uniform : _bySite[site];

    /// <summary>The same strength on every site.</summary>
    public static implicit operator SiteField(double uniform) => new(uniform);

    /// <summary>A strength for each site, site 0 first.</summary>
    public static implicit operator SiteField(double[] bySite) => new(bySite);

    /// <summary>This field, once it is known to be finite and to fit the lattice.</summary>
    internal SiteField Checked(string key, Lattice lattice)
    {
        if (_bySite is not null && _bySite.Length != lattice.Sites)
        {
            throw Refusal.Invalid(
                key, $"{key} lists {_bySite.Length} values for {lattice.Sites} sites. Give one number, or one for each site.");
        }

        foreach (var strength in _bySite ?? [_uniform])
        {
            Refusal.RequireFinite(key, strength);
        }

        return this;
    }
}
