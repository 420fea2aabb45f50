using QuantumShadow.Classical;

namespace QuantumShadow.Host;

/// <summary>The numbers that [hamiltonian] gives a model. One with no fallback is required.</summary>
internal sealed class Couplings(TableReader table, Lattice lattice)
{
    // Each key is noted in the result once, however often it is asked for.
    private readonly Dictionary<string, double> _read = [];
    private double? _range;

    /// <summary>The longest distance that is coupled.</summary>
    public double Range => _range ??= table.Number("range") ?? double.PositiveInfinity;

    public double Number(string name, double? fallback = null) => _read.TryGetValue(name, out var known)
        ? known
        : _read[name] = fallback is { } usual ? table.Number(name, usual) : table.Number(name) ?? throw table.Missing(name, "0.3");

    /// <summary>One number, or one for each site.</summary>
    public SiteField Field(string name, double? fallback = null)
    {
        SiteField field = table.Numbers(name) is { } bySite ? bySite : new SiteField(Number(name, fallback));
        return field.Checked(table.KeyOf(name), lattice);
    }

    /// <summary>The field to which the model's disorder is added.</summary>
    public SiteField DisorderedField(string name, double? fallback = null) => Models.RandomField(
        lattice,
        mean: Field(name, fallback),
        disorder: Number("disorder", 0),
        seed: table.Whole("seed") ?? table.Default("seed", 0L));
}
