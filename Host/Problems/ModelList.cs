using QuantumShadow.Classical;

namespace QuantumShadow.Host;

/// <summary>A model that a problem file can name.</summary>
/// <param name="Name">The value of hamiltonian.model.</param>
/// <param name="Formula">H, for messages.</param>
/// <param name="Keys">Its couplings and fields. The keys of the lattice and of the disorder are common to all models.</param>
/// <param name="Build">H from the lattice and the values of those keys.</param>
internal sealed record NamedModel(string Name, string Formula, string[] Keys, Func<Lattice, Couplings, PauliSum> Build)
{
    /// <summary>Names that people try for it. They are not accepted, since conventions differ, but lead to it.</summary>
    public string[] AlsoCalled { get; init; } = [];

    /// <summary>Whether each site of the lattice has two qubits: a fermion mode for each spin.</summary>
    public bool HasModes { get; init; }

    /// <summary>The coupling of a model that sums over all pairs. Such a model takes positions and a range.</summary>
    public Func<Lattice, Couplings, PairCoupling>? Pairs { get; init; }
}

/// <summary>Every model. Its entry gives it its keys, --set, sweeps, messages and every lattice.</summary>
internal static class ModelList
{
    public static NamedModel[] All { get; } =
    [
        new("ising", "j ZZ + hx X + hz Z", ["j", "hx", "hz"], (lattice, given) => Models.Ising(
            lattice, j: given.Number("j", 1), hx: given.Field("hx"), hz: given.DisorderedField("hz", 0)))
        {
            AlsoCalled = ["tfim", "tfi", "transverse-field-ising", "transverse-ising", "quantum-ising"],
        },
        new("heisenberg", "j (XX + YY + ZZ) + hz Z", ["j", "hz"], (lattice, given) => Models.Heisenberg(
            lattice, j: given.Number("j", 1), hz: given.DisorderedField("hz", 0)))
        {
            AlsoCalled = ["xxx"],
        },
        new("xxz", "j (XX + YY) + jz ZZ + hz Z", ["j", "jz", "hz"], (lattice, given) => Models.Xxz(
            lattice, j: given.Number("j", 1), jz: given.Number("jz"), hz: given.DisorderedField("hz", 0)))
        {
            AlsoCalled = ["xx"],
        },
        new("xyz", "jx XX + jy YY + jz ZZ + hx X + hy Y + hz Z", ["jx", "jy", "jz", "hx", "hy", "hz"], (lattice, given) =>
            Models.Xyz(
                lattice,
                jx: given.Number("jx", 0),
                jy: given.Number("jy", 0),
                jz: given.Number("jz", 0),
                hx: given.Field("hx", 0),
                hy: given.Field("hy", 0),
                hz: given.DisorderedField("hz", 0)))
        {
            AlsoCalled = ["xy"],
        },
        new("mfim", "j XX + hx X + hz Z", ["j", "hx", "hz"], (lattice, given) => Models.Mfim(
            lattice, j: given.Number("j", 1), hx: given.Field("hx", 1), hz: given.DisorderedField("hz")))
        {
            AlsoCalled = ["mixed-field-ising"],
        },
        new("power-law-ising", "j XX / distance^alpha + hx X + hz Z", ["j", "hx", "hz", "alpha", "range"], (lattice, given) =>
            Models.PowerLawIsing(
                lattice,
                j: given.Number("j", 1),
                hx: given.Field("hx", 1),
                hz: given.DisorderedField("hz"),
                alpha: given.Number("alpha", 2),
                range: given.Range))
        {
            AlsoCalled = ["long-range-ising"],
            Pairs = (lattice, given) => PairCoupling.PowerLaw(lattice, given.Number("j", 1), given.Number("alpha", 2)),
        },
        new("rydberg", "(omega/2) X - delta n + c6 n n / distance^6", ["omega", "delta", "c6", "range"], (lattice, given) =>
            Models.Rydberg(lattice, given.Field("omega"), given.DisorderedField("delta"), given.Number("c6"), given.Range))
        {
            AlsoCalled = ["rydberg-atoms", "neutral-atoms"],
            Pairs = (lattice, given) => PairCoupling.VanDerWaals(lattice, given.Number("c6")),
        },
        new("dipolar", "j (1 - 3 cos^2 theta) / distance^3 (ZZ - (XX + YY)/2) + hz Z", ["j", "hz", "range"], (lattice, given) =>
            Models.Dipolar(lattice, given.Number("j", 1), given.DisorderedField("hz", 0), given.Range))
        {
            AlsoCalled = ["dipole", "dipole-dipole"],
            Pairs = (lattice, given) => PairCoupling.Dipolar(lattice, given.Number("j", 1)),
        },
        new("hubbard", "-t (hopping) + u n(up) n(down) - mu n + hz (n(up) - n(down))", ["t", "u", "mu", "hz"], (lattice, given) =>
            Fermion.Hubbard(lattice, t: given.Number("t", 1), u: given.Number("u"))
            + Fermion.Fields(lattice, mu: given.DisorderedField("mu", 0), hz: given.Field("hz", 0)))
        {
            AlsoCalled = ["fermi-hubbard"],
            HasModes = true,
        },
    ];

    public static NamedModel? Find(string name) => Array.Find(All, model => model.Name == name);

    /// <summary>The model that hamiltonian.model names.</summary>
    public static NamedModel Read(TableReader table)
    {
        var typed = TableReader.Word(ProblemValue.Plain(table.Peek("model")!));
        if (Find(typed) is { } named)
        {
            table.Use("model", named.Name);
            return named;
        }

        var refusal = table.Wrong("model", $"one of {string.Join(", ", All.Select(model => model.Name))}").Message;
        throw table.Fault("model", Nearest(typed) is { } nearest
            ? $"{refusal} Did you mean \"{nearest.Name}\"? It sums {nearest.Formula}."
            : $"{refusal} Any other Hamiltonian can be given by its terms, or in a file.");
    }

    private static NamedModel? Nearest(string typed)
    {
        string[] names = [.. All.Select(model => model.Name), .. All.SelectMany(model => model.AlsoCalled)];
        var name = Spelling.Nearest(typed, names) ?? names.Where(typed.Contains).MaxBy(each => each.Length);
        return Array.Find(All, model => model.Name == name || model.AlsoCalled.Contains(name));
    }
}
