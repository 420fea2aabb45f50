using QuantumShadow.Classical;

namespace QuantumShadow.Host;

/// <summary>What [hamiltonian] describes.</summary>
/// <param name="Operator">H.</param>
/// <param name="Lattice">The qubits' layout, on which named observables are built.</param>
/// <param name="HasModes">Whether the qubits are a lattice's fermion modes, which have no bonds of their own.</param>
internal sealed record HamiltonianTable(PauliSum Operator, Lattice Lattice, bool HasModes = false)
{
    /// <summary>The names that the Hamiltonian's form gave its qubits, by site. Other operators are numbered by them.</summary>
    public IReadOnlyList<string> QubitNames { get; init; } = [];

    public static HamiltonianTable Read(TableReader table, OperatorSource operators) => table.OneOf("model", "terms", "file") switch
    {
        "model" => ReadModel(table),
        { } source => ReadOperator(table, source, operators),
        null => throw table.Fault(
            "model",
            "The problem has no Hamiltonian. Under [hamiltonian] give one of model, terms or file, as in model = \"mfim\". "
            + "'qshadow example' lists whole problems to start from."),
    };

    /// <summary>The observable that a table's key names.</summary>
    public PauliSum Named(TableReader table, string key, string name) => HasModes && name is "spin-current" or "central-plaquette"
        ? throw table.Fault(key, $"{name} is defined for spins on a lattice, not for fermions. Write its terms, as in \"n0 - n1\".")
        : Observables.Named(name, Lattice);

    private static HamiltonianTable ReadOperator(TableReader table, string source, OperatorSource operators)
    {
        var reading = operators.Read(table, source, system: null);
        var sites = table.Whole("sites") ?? table.Default("sites", (long)Math.Max(1, reading.Sites));
        table.RefuseTheRest($"to a Hamiltonian given by {source}");
        InputLimits.RequireSites(sites, table.KeyOf("sites"));
        var needed = Math.Max(1, reading.Operator.Sites);
        return sites >= needed
            ? new(reading.Operator, Lattice.Chain((int)sites)) { QubitNames = reading.QubitNames }
            : throw table.Wrong("sites", $"at least {needed}, to hold site {needed - 1}");
    }

    private static HamiltonianTable ReadModel(TableReader table)
    {
        var model = table.Choice("model", ProblemKeys.ModelNames)!;
        var lattice = new Lattice(ReadExtents(table), table.Flag("periodic", false));

        // Before a missing coupling is reported, since a stray one is the likelier slip.
        var couplings = ProblemKeys.CouplingsOf(model);
        foreach (var name in ProblemKeys.Of("hamiltonian"))
        {
            if (name is not ("model" or "lattice" or "periodic") && Array.IndexOf(couplings, name) < 0 && table.Peek(name) is not null)
            {
                throw table.Fault(name, $"{table.KeyOf(name)} does not apply to the {model} model, "
                    + $"which takes lattice, periodic, {string.Join(", ", couplings)}. Remove it.");
            }
        }

        return model switch
        {
            "mfim" => new(Models.Mfim(lattice, j: table.Number("j", 1), hx: Field(table, "hx", 1), hz: Field(table, "hz")), lattice),
            "xxz" => new(Models.Xxz(lattice, j: table.Number("j", 1), jz: Required(table, "jz"), hz: Field(table, "hz", 0)), lattice),
            "hubbard" => new(
                Fermion.Hubbard(lattice, t: table.Number("t", 1), u: Required(table, "u")),
                Lattice.Chain(2 * lattice.Sites),
                HasModes: true),
            _ => new(ReadPowerLaw(table, lattice), lattice),
        };
    }

    private static PauliSum ReadPowerLaw(TableReader table, Lattice lattice) => Models.PowerLawIsing(
        lattice,
        j: table.Number("j", 1),
        hx: Field(table, "hx", 1),
        hz: Field(table, "hz"),
        alpha: table.Number("alpha", 2),
        disorder: table.Number("disorder", 0),
        seed: table.Whole("seed") ?? table.Default("seed", 0L),
        range: table.Number("range") ?? double.PositiveInfinity);

    private static int[] ReadExtents(TableReader table)
    {
        const string Wanted = "a number of sites, such as 12, or a list of one to three, such as [4, 4]";
        var value = table.Peek("lattice") ?? throw table.Missing("lattice", "12, or lattice = [4, 4]");
        var given = value as object[] ?? [value];
        var extents = new int[given.Length];
        var plain = new object[given.Length];
        var sites = 1L;
        for (var axis = 0; axis < given.Length; axis++)
        {
            var extent = table.WholeOf("lattice", given[axis], Wanted);
            InputLimits.RequireSites(extent, table.KeyOf("lattice"));
            InputLimits.RequireSites(sites *= Math.Max(extent, 1), table.KeyOf("lattice"));
            extents[axis] = extent >= 1 ? (int)extent : throw table.Wrong("lattice", Wanted);
            plain[axis] = extent;
        }

        table.Use("lattice", value is Array ? plain : plain[0]);
        return extents;
    }

    private static double Required(TableReader table, string name) => table.Number(name) ?? throw table.Missing(name, "0.3");

    private static SiteField Field(TableReader table, string name, double? fallback = null) =>
        table.Numbers(name) is { } values ? (SiteField)values
        : fallback is { } uniform ? table.Number(name, uniform)
        : Required(table, name);
}
