using QuantumShadow.Classical;
using static System.FormattableString;

namespace QuantumShadow.Host;

/// <summary>What [hamiltonian] describes.</summary>
/// <param name="Operator">H.</param>
/// <param name="Lattice">The qubits' layout: a spin model's lattice, and otherwise a chain.</param>
internal sealed record HamiltonianTable(PauliSum Operator, Lattice Lattice)
{
    /// <summary>The lattice of a model that has a fermion mode for each spin on each site.</summary>
    public Lattice? FermionLattice { get; init; }

    /// <summary>How H was read, if it is not a model.</summary>
    public OperatorReading? Reading { get; init; }

    /// <summary>The names that the Hamiltonian's form gave its qubits, by site. Other operators are numbered by them.</summary>
    public IReadOnlyList<string> QubitNames => Reading?.QubitNames ?? [];

    /// <summary>
    /// The sites with their nearest neighbours: the model's lattice, or else the one that the terms of H reveal.
    /// </summary>
    public Lattice Neighbours => field ??=
        FermionLattice ?? (Reading is null ? Lattice : CouplingGraph.Nearest(Operator, Lattice.Sites));

    public static HamiltonianTable Read(TableReader table, OperatorSource operators) => table.OneOf("model", "terms", "file") switch
    {
        "model" => ReadModel(table, operators),
        { } source => ReadOperator(table, source, operators),
        null => throw table.Fault(
            "model",
            "The problem has no Hamiltonian. Under [hamiltonian] give one of model, terms or file, as in model = \"mfim\". "
            + "'qshadow example' lists whole problems to start from."),
    };

    /// <summary>The observable that a table's key names.</summary>
    public PauliSum Named(TableReader table, string key, string name) => (name, FermionLattice) switch
    {
        ("spin-current" or "central-plaquette", not null) =>
            throw table.Fault(
                key, $"{name} is defined for spins on a lattice, not for fermions. Write its terms, as in \"n0 - n1\"."),
        ("staggered-magnetization", { } sites) => Fermion.StaggeredMagnetization(sites),
        ("staggered-magnetization", null) => Observables.Named(name, Neighbours),
        _ => Observables.Named(name, Lattice),
    };

    private static HamiltonianTable ReadOperator(TableReader table, string source, OperatorSource operators)
    {
        var reading = operators.Read(table, source, system: null);
        var sites = table.Whole("sites") ?? table.Default("sites", (long)Math.Max(1, reading.Sites));
        table.RefuseTheRest($"to a Hamiltonian given by {source}");
        InputLimits.RequireSites(sites, table.KeyOf("sites"));
        var needed = Math.Max(1, reading.Operator.Sites);
        return sites >= needed
            ? new(reading.Operator, Lattice.Chain((int)sites)) { Reading = reading }
            : throw table.Wrong("sites", $"at least {needed}, to hold site {needed - 1}");
    }

    private static HamiltonianTable ReadModel(TableReader table, OperatorSource operators)
    {
        var model = ModelList.Read(table);
        if (model.Pairs is null && table.Peek("positions") is not null)
        {
            var others = string.Join(", ", ModelList.All.Where(each => each.Pairs is not null).Select(each => each.Name));
            throw table.Fault("positions", $"The {model.Name} model couples neighbours, and {table.KeyOf("positions")} serves "
                + $"the models that couple by distance: {others}. Give lattice or bonds.");
        }

        var lattice = LatticeKeys.Read(table, operators);

        // Before a missing coupling is reported, since a stray one is the likelier slip.
        if (ProblemKeys.ForeignTo(model).FirstOrDefault(name => table.Peek(name) is not null) is { } stray)
        {
            throw table.Fault(stray, $"{table.KeyOf(stray)} does not apply to the {model.Name} model, "
                + $"which takes {string.Join(", ", model.Keys)}, disorder and seed. Remove it.");
        }

        if (table.Peek("seed") is not null && table.Peek("disorder") is null)
        {
            operators.Warnings.Add($"{table.KeyOf("seed")} has no effect: without {table.KeyOf("disorder")} nothing is random.");
        }

        var given = new Couplings(table, lattice);
        var hamiltonian = model.Build(lattice, given);
        if (model.Pairs is { } pairs && double.IsFinite(given.Range) && pairs(lattice, given).Dropped(given.Range) is { } dropped)
        {
            operators.Warnings.Add(Invariant($"{table.KeyOf("range")} = {given.Range} drops {100 * dropped.Share:G3}% of the couplings ")
                + Invariant($"of site {dropped.Site}: their sizes add up to {dropped.Sum:G3}, and the largest is {dropped.Largest:G3}. ")
                + "The error estimate does not count them; raise the range to see what they change.");
        }

        return model.HasModes
            ? new(hamiltonian, Lattice.Chain(2 * lattice.Sites)) { FermionLattice = lattice }
            : new(hamiltonian, lattice);
    }
}
