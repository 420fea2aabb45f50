namespace QuantumShadow.Classical;

/// <summary>
/// A group of permutations of the sites. Each element is one of a few listed permutations, such as reflections and rotations,
/// followed by a translation.
/// </summary>
/// <param name="points">The listed permutations, the identity first; none if the group is trivial.</param>
/// <param name="translations">The translations.</param>
internal sealed class SiteGroup(int[][] points, Translations translations)
{
    private PointTable? _table;

    public static SiteGroup Trivial { get; } = new([], Translations.None);

    public int[][] Points { get; } = points;

    public Translations Translations { get; } = translations;

    public int Order { get; } = Math.Max(1, points.Length) * translations.Order;

    /// <summary>A means to name orbits, for one thread.</summary>
    public OrbitNames NewNames() => Order == 1 ? new SingleNames()
        : Translations.Order == 1 ? new PointNames(_table ??= new PointTable(Points))
        : new TranslatedNames(this);

    /// <summary>Writes a string's image under a listed permutation and a shift back, ascending.</summary>
    public void Image(ReadOnlySpan<int> factors, int[] point, int shift, Span<int> image)
    {
        for (var k = 0; k < factors.Length; k++)
        {
            image[k] = Factor.Moved(factors[k], Translations.Back(point[Factor.Site(factors[k])], shift));
        }

        image[..factors.Length].Sort();
    }

    /// <summary>The distinct images of a string, itself first.</summary>
    public List<PauliString> Orbit(PauliString pauli)
    {
        List<PauliString> orbit = [pauli];
        HashSet<PauliString>? seen = null;
        var image = Order == 1 ? [] : new int[pauli.Weight];
        for (var element = 1; element < Order; element++)
        {
            Image(pauli.Packed, Points[element % Points.Length], Translations[element / Points.Length], image);
            if (PauliString.FromPacked(image) is var other && (seen ??= [pauli]).Add(other))
            {
                orbit.Add(other);
            }
        }

        return orbit;
    }

    /// <summary>Some sites with all their images.</summary>
    public HashSet<int> Orbits(IEnumerable<int> sites)
    {
        var all = new HashSet<int>();
        foreach (var site in sites)
        {
            for (var element = all.Add(site) ? 1 : Order; element < Order; element++)
            {
                all.Add(Translations.Back(Points[element % Points.Length][site], Translations[element / Points.Length]));
            }
        }

        return all;
    }
}
