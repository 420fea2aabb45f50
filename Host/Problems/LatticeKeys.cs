using QuantumShadow.Classical;

namespace QuantumShadow.Host;

/// <summary>The keys of [hamiltonian] that give a model its sites: a lattice of some shape, any bonds, or positions.</summary>
internal static class LatticeKeys
{
    private const string SomeBonds = "a list such as [[0, 1], [1, 2, 0.5]], or the path of an edge list";

    // In the order of LatticeShape.
    private static readonly string[] ShapeNames = ["square", "triangular", "honeycomb", "kagome", "heavy-hex"];

    private static readonly string[] AxisNames = ["x", "y", "z"];

    public static string[] OfShapes { get; } = ["lattice", "shape", "periodic"];

    public static string[] OfGraphs { get; } = ["bonds", "sites"];

    public static Lattice Read(TableReader table, OperatorSource operators)
    {
        var source = table.OneOf("lattice", "bonds", "positions");
        (string[] Keys, string Reason) foreign = source switch
        {
            "bonds" => (OfShapes, "bonds, which list every pair themselves. Remove it."),
            "positions" => ([.. OfShapes, .. OfGraphs], "positions, which place every site themselves. Remove it."),
            _ => (OfGraphs, "a model on a lattice. Count the sites as in lattice = 12."),
        };
        if (Array.Find(foreign.Keys, name => table.Peek(name) is not null) is { } stray)
        {
            throw table.Fault(stray, $"{table.KeyOf(stray)} does not apply to {foreign.Reason}");
        }

        return source switch
        {
            "bonds" => ReadGraph(table, operators),
            "positions" => Lattice.FromPositions(
                table.Peek("positions") is string ? operators.ReadPositions(table, "positions") : ReadListedPositions(table)),
            _ => ReadShape(table, operators.Warnings),
        };
    }

    /// <summary>The lattice of a problem in words, such as "an open 4x4 kagome lattice".</summary>
    public static string Describe(ProblemDocument problem)
    {
        var periodic = problem["hamiltonian.periodic"] as object[] ?? [problem["hamiltonian.periodic"] ?? false];
        var (ends, rings) = !periodic.Contains(true) ? ("an open", "")
            : !periodic.Contains(false) ? ("a periodic", "")
            : ("a", $", periodic along {string.Join(" and ", AxisNames.Where((_, axis) => periodic.ElementAtOrDefault(axis) is true))}");
        var shape = problem["hamiltonian.shape"] is string name and not "square" ? $"{name} " : "";
        return (problem["hamiltonian.bonds"], problem["hamiltonian.positions"], problem["hamiltonian.lattice"]) switch
        {
            (string path, _, _) => $"the graph in {SourceText.Printable(Path.GetFileName(path))}",
            (object[], _, _) => "the graph of its bonds",
            (_, string path, _) => $"the positions in {SourceText.Printable(Path.GetFileName(path))}",
            (_, object[], _) => "its listed positions",
            (_, _, object[] { Length: > 1 } extents) => $"{ends} {string.Join('x', extents)} {shape}lattice{rings}",
            _ => $"{ends} chain",
        };
    }

    private static Lattice ReadShape(TableReader table, List<string> warnings)
    {
        var shape = (LatticeShape)Array.IndexOf(ShapeNames, table.Choice("shape", ShapeNames, ShapeNames[0]));
        var extents = ReadExtents(table);
        var lattice = table.Peek("periodic") is object[] axes
            ? Lattice.Of(shape, extents).WithPeriodicAxes(Array.ConvertAll(table.Default("periodic", axes), Flag))
            : Lattice.Of(shape, extents, table.Flag("periodic", false));
        InputLimits.RequireSites(lattice.Sites, table.KeyOf("lattice"));

        // With more sites in a cell, the two ways round lead to different ones.
        var doubled = AxisNames.Where((_, axis) => extents.ElementAtOrDefault(axis) == 2 && lattice.PeriodicAxes[axis]).ToList();
        if (doubled.Count > 0 && shape is LatticeShape.Square or LatticeShape.Triangular)
        {
            warnings.Add($"Along {string.Join(" and ", doubled)} the lattice is periodic with 2 sites, which have one bond, not one "
                + $"for each way round. If that is meant, leave the axis open, as in {table.KeyOf("periodic")} = [true, false]. "
                + "For a bond of twice the strength, list the bonds.");
        }

        return lattice;

        bool Flag(object axis) => axis as bool? ?? throw table.Wrong("periodic", "true or false, or a list such as [false, true]");
    }

    private static double[][] ReadListedPositions(TableReader table)
    {
        InvalidProblemException Wrong() => table.Wrong("positions", "a list such as [[0, 0], [1.5, 0]], or the path of a table");
        var sites = table.Default("positions", table.Peek("positions") as object[] ?? throw Wrong());
        return Array.ConvertAll(
            sites, site => Array.ConvertAll(site as object[] ?? [site], value => ProblemValue.Number(value) ?? throw Wrong()));
    }

    private static int[] ReadExtents(TableReader table)
    {
        const string Wanted = "a number of sites, such as 12, or a list of one to three, such as [4, 4]";
        var value = table.Peek("lattice") ?? throw table.Missing("lattice", "12, or lattice = [4, 4]; or list the bonds or the positions");
        var given = value as object[] ?? [value];
        var extents = Array.ConvertAll(given, item => table.WholeOf("lattice", item, Wanted));
        if (!Array.TrueForAll(extents, extent => extent >= 1))
        {
            throw table.Wrong("lattice", Wanted);
        }

        InputLimits.RequireSites(extents.Aggregate(1.0, (sites, extent) => sites * extent), table.KeyOf("lattice"));
        table.Use("lattice", value is Array ? Array.ConvertAll(extents, extent => (object)extent) : extents[0]);
        return Array.ConvertAll(extents, extent => (int)extent);
    }

    private static Lattice ReadGraph(TableReader table, OperatorSource operators)
    {
        var bonds = table.Peek("bonds") is string ? operators.ReadEdgeList(table, "bonds") : ReadListed(table);
        var sites = table.Whole("sites");
        InputLimits.RequireSites(sites ?? 0, table.KeyOf("sites"));
        var lattice = bonds.ToLattice((int?)(sites < 0 ? 0 : sites));
        var alone = Enumerable.Range(0, lattice.Sites).FirstOrDefault(site => lattice.Graph.Neighbours(site).IsEmpty, -1);
        if (sites is null && alone >= 0)
        {
            operators.Warnings.Add($"No bond reaches site {alone}, which is still one of the {lattice.Sites} sites. Sites count "
                + $"from 0, without gaps. If this is meant, set {table.KeyOf("sites")} = {lattice.Sites}.");
        }

        return lattice;
    }

    private static BondList ReadListed(TableReader table)
    {
        var bonds = new BondList();
        foreach (var item in table.Default("bonds", table.Peek("bonds") as object[] ?? throw table.Wrong("bonds", SomeBonds)))
        {
            var fault = (item as object[])?.Select(ProblemValue.Number).ToArray() switch
            {
                [{ } from, { } to] => bonds.Add(from, to, 1),
                [{ } from, { } to, { } strength] => bonds.Add(from, to, strength),
                _ => $"{SourceText.Quote(ProblemValue.Toml(item))} is not a bond. {table.KeyOf("bonds")} must be {SomeBonds}.",
            };
            if (fault is not null)
            {
                throw table.Fault("bonds", fault);
            }
        }

        return bonds;
    }
}
